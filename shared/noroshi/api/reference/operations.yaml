Publishing:
  about: >-
    A publisher sends each report as a message, which becomes the next revision of a document. Messages may be the
    hub's own JSON, a telegram of the Japan Meteorological Agency (JMA) or L-Alert's Commons XML.
  operations:
    POST /messages:
      id: publishMessage
      description: >-
        Send the whole current state of a document; the format is recognised from the content. A receipt means
        accepted and not yet published, so read its findings and follow its `id` to the trace. A revision number
        already used for other content is refused with 409, and a mode, publisher or area that is not the key's is
        refused too.
    POST /dry-run:
      id: dryRunMessage
      description: >-
        Send the same body as you would publish, to see its findings, its changes, and the subscribers and mails
        that it would reach. It is judged against the document's real history, and nothing is stored or sent.
    GET /messages/{message_id}:
      id: getTrace
      description: >-
        Use the `id` of a receipt to learn whether the message ended as `published`, `duplicate`, `stale` or
        `refused`. The trace also says why each mail and delivery was or was not sent, with every attempt.
    GET /messages/{message_id}/original:
      id: getOriginalMessage
      description: >-
        Use it to see exactly what the publisher sent, in its own format and encoding. Send an `Accept` header, or
        a large or non-UTF-8 answer arrives in base64.
    PUT /modes/{mode}/handovers/{municipality}:
      id: startHandover
      description: >-
        Starts proxy entry (代行入力), with a reason. The prefecture can then continue the municipality's documents
        with the municipality as `publisher`, and each revision's `entered_by` shows who typed it. If a hand-over
        already stands, the answer is that one.
    DELETE /modes/{mode}/handovers/{municipality}:
      id: endHandover
      description: >-
        Ends proxy entry, so that the prefecture can no longer publish in the municipality's name. The answer is
        404 if the municipality has never handed over.
    GET /modes/{mode}/handovers/{municipality}:
      id: listHandovers
      description: >-
        Proxy entry is in effect if the last item has no `handed_back_at`. Each mode, and each run of a drill, has
        its own hand-overs.

Documents:
  about: >-
    A document is a series of immutable revisions, each of which states the whole situation that it reports.
  operations:
    GET /history:
      id: searchHistory
      description: >-
        `since` and `until` are compared with the time at which the hub received a message. A search by `area` finds
        the revisions that said something new there. A page can be short or empty and still have a `next`.
    GET /documents:
      id: listDocuments
      description: >-
        Use it to find the document name and revision number to continue from. It gives up to 200 documents, and
        one that is no longer in force stays listed for 14 days.
    GET /documents/{document_id}:
      id: getDocument
      description: >-
        Gives the header and number of the latest revision, without its areas or body. If another document has
        taken this one over, follow `continued_in`.
    GET /documents/{document_id}/revisions:
      id: listRevisions
      description: >-
        Each item has a revision's header and says who entered it. Fetch a revision by its `number` for its areas
        and body.
    GET /documents/{document_id}/revisions/{number}:
      id: getRevision
      description: >-
        Gives the body, and each area's severity, detail and change from the revision before. The `path` of a feed
        entry leads here.
    GET /documents/{document_id}/revisions/{number}/{form}:
      id: getRevisionInForm
      description: >-
        Use it to get a revision as CAP 1.2, Commons XML, GeoJSON or the original bytes. Commons XML has no place
        for some fields, such as an order's hazard and guidance, while `json` has everything that the hub read.
    POST /documents/{document_id}/invalidation:
      id: invalidateDocument
      description: >-
        Use it, with a reason, when the publisher cannot or does not end a document itself. The invalidation (無効化)
        reaches subscribers as one more revision, and the receipt leads to its trace. It is refused if the
        document is already cancelled or invalidated.

Situation:
  about: >-
    These operations say what is in force now, by document or by place, and what has happened. An empty answer
    means that the hub holds nothing, and never that a place is safe.
  operations:
    GET /current:
      id: listInForce
      description: >-
        Use it to load the present state before following a feed or a webhook. With `area`, each item's severity
        and areas are those of that place. One warning that JMA sends in several formats appears as several
        documents.
    GET /places:
      id: findPlaces
      description: >-
        Searches the hub's table of prefectures, municipalities, wards and JMA areas. Use it to find the code of a
        place whose name, such as 府中市, is refused elsewhere as ambiguous.
    GET /places/{place}/situation:
      id: getPlaceSituation
      description: >-
        Merges all documents into the hazards that stand at the place, the worst first, each with its sources. Use
        it to show residents what applies to them. A name that several places share is refused with its
        candidates.
    GET /places/{place}/board:
      id: getBoard
      description: >-
        Gives a row for each municipality of a prefecture, or for one municipality. Each total is the sum of what
        is known, with a count of what is not. Give `at` for a past moment; a future one is taken as now.
    GET /places/{place}/board/csv:
      id: exportBoard
      description: >-
        Gives the board's figures as a situation report (被害報) in CSV. Give `at` to report on a past moment.
    GET /places/{place}/timeline:
      id: listTimeline
      description: >-
        The timeline (クロノロジー) holds publishers' reports, JMA's news and the mail that went to carriers. Telegrams
        that brought no news are left out unless you ask for `everything`.
    GET /places/{place}/timeline/csv:
      id: exportTimeline
      description: >-
        Covers the last three days unless you give `since` and `until`. A period with more than 5,000 lines is
        refused, so export it in shorter ones.
    GET /places/{place}/outlines:
      id: getOutlines
      description: >-
        Gives a FeatureCollection with one MultiPolygon for each municipality. Join it to the board's rows by the
        `code` property to draw a map.

Feeds:
  about: >-
    Feeds are for subscribers who pull. Each mode has a feed of every revision, and a subscription with the outlet
    `feed` has a filtered one.
  operations:
    GET /feeds/{feed}:
      id: readFeed
      description: >-
        Entries come in the order in which they were added, and their positions have no gaps, so a reader that
        keeps its place misses nothing. Fetch an entry's `path` for the areas and body, and use its `push` to
        decide whether to notify residents.
    GET /feeds/{feed}/atom:
      id: readAtomFeed
      description: >-
        Holds the newest 100 entries, for an ordinary feed reader. The reader may give the key as a Basic
        password, if it sends it without being challenged.

Subscriptions:
  about: >-
    A subscription says which revisions a system wants, and whether it gets them by webhook, SOAP or a feed.
    Whoever has received a document also gets its lowering, lift, correction or cancellation.
  operations:
    POST /subscriptions:
      id: createSubscription
      description: >-
        For a webhook, keep the answer's `secret`, which verifies Standard Webhooks signatures and is shown only
        once. For a feed, use the answer's `id` as the feed's name. An address that is not public https is
        refused, as is an unknown or ambiguous place.
    GET /subscriptions:
      id: listSubscriptions
      description: >-
        Lists those that the caller manages and whose modes are all among the caller's. Secrets and passwords are
        never included.
    GET /subscriptions/{subscription_id}:
      id: getSubscription
      description: >-
        Gives its filter and address, but never its secret. To change it, send the same terms back with PUT.
    PUT /subscriptions/{subscription_id}:
      id: updateSubscription
      description: >-
        Send all of the terms, since any that you leave out return to their defaults. The subscription keeps its
        identifier and secret, and still hears how the documents that it has received end. A change of `outlet` is
        refused.
    POST /subscriptions/{subscription_id}/test:
      id: testSubscription
      description: >-
        The receiver gets a notice in test mode, shaped and signed as any delivery is. It is tried once, and the
        answer says what the receiver said. A feed has nothing to test.
    POST /subscriptions/{subscription_id}/secret:
      id: rotateSecret
      description: >-
        During the overlap each delivery is signed with the old secret and the new, so the receiver can change over
        whenever it likes. If the old secret has leaked, give an overlap of 0.
    GET /subscriptions/{subscription_id}/failures:
      id: listFailedDeliveries
      description: >-
        Lists those that are still being tried and those that the hub has given up on. A delivery leaves the list
        once it arrives.
    POST /subscriptions/{subscription_id}/replays:
      id: replayDeliveries
      description: >-
        The span is of the times at which the hub received the messages. Each delivery keeps its `webhook-id`, and
        one that had arrived before deserves no push. One request queues up to 100.
    DELETE /subscriptions/{subscription_id}:
      id: deleteSubscription
      description: >-
        Removes the subscription and answers with what it was. To change a filter, update the subscription
        instead, or it will miss the lifts of what it has already received.
    POST /subscriptions/{subscription_id}/deliveries/{message_id}:
      id: resendDelivery
      description: >-
        Use it when a webhook or SOAP receiver is back after its delivery failed. The answer is the push advice
        that goes with it, which is `superseded` if the document has a newer revision. It is 404 for a feed, and
        for a message that was never routed to this subscription.

Mail:
  about: >-
    Carrier emergency mail (緊急速報メール) sounds on the phones in a municipality. It is made by the mail policy, or
    written by one person and approved by another.
  operations:
    POST /mails/preview:
      id: previewMail
      description: >-
        Shows the exact words, their length and the municipalities, and stores nothing. Any error among the
        findings would refuse the same request as a draft.
    POST /mails:
      id: draftMail
      description: >-
        Stores a draft, which goes nowhere until it is approved within three hours. It is refused if the title is
        over 15 characters, title and body are over 200, or the text has a URL, a mail address, a phone number or
        a character outside JIS X 0208. Every municipality must be in the mode's active mail policy.
    POST /mails/override:
      id: writeAndSendMailAlone
      description: >-
        Use it, with a reason, when you already know that no second person can be reached. The mail is checked as a
        draft would be, and goes at once. Nobody is asked to approve it, and a refusal stores nothing. It is refused as
        `just-sent` if a town's last mail had the same words and went in the last ten minutes.
    GET /mails:
      id: listMails
      description: >-
        Lists automatic and hand-written mail with each carrier's progress. Drafts and held mail appear only if
        they concern the caller's own jurisdiction.
    GET /mails/{mail_id}:
      id: getMail
      description: >-
        Use it after an approval to follow the sending. The status is `sent` only when no carrier has failed or is
        still being tried.
    POST /mails/{mail_id}/approval:
      id: approveMail
      description: >-
        Hands the mail to the carriers. It is refused if the caller wrote it, if it is over three hours old or no
        longer true, or if this hub is the standby. If newer words have replaced it, the refusal `replaced` names
        the mail to read and approve instead.
    POST /mails/{mail_id}/override:
      id: sendMailAlone
      description: >-
        Use it, with a reason, when no second person can be reached. It waives only the second person, so a mail
        that is too old, replaced or no longer true is still refused.
    DELETE /mails/{mail_id}:
      id: discardMail
      description: >-
        What a carrier has already taken cannot be recalled, and a mail that has finished sending is refused. The
        facts of a discarded automatic mail do not go out by themselves, and no all-clear follows them.
    GET /modes/{mode}/pause:
      id: getPause
      description: >-
        `on` is true if the whole hub is paused, or if a local pause covers the caller's organisation. `local`
        lists the pauses of single governments.
    PUT /modes/{mode}/pause:
      id: pauseMail
      description: >-
        Automatic mail, raises and retries included, is held for approval until the pause is ended, and staff are
        told. A government pauses its own territory, and the hub's operator pauses the whole hub unless it is a
        municipality. A ward that is mailed with its city cannot pause.
    DELETE /modes/{mode}/pause:
      id: resumeMail
      description: >-
        Ends one pause: the caller's own, or that of the government named in `place`. Other pauses stay, so check
        `on` and `local` in the answer.

Mail policy:
  about: >-
    A mail policy says which cases send carrier mail by themselves, to whom and in which words. Each mode has at
    most one active version, and a mode with none sends nothing.
  operations:
    POST /policies:
      id: submitPolicy
      description: >-
        Stores a policy written in YAML, without activating it. Use the answer's `version` to read its witness
        sheet and to have a second person activate it. It is refused if it names a place outside the caller's
        jurisdiction.
    GET /policies:
      id: listPolicyVersions
      description: >-
        Use it to find a version to review or activate. Versions belong to no mode, and being listed does not mean
        that one has passed the gate.
    GET /policies/{version}:
      id: getPolicyVersion
      description: >-
        Gives the rules and who submitted them. Use it to look up the version that an automatic mail names in its
        `cause`.
    GET /modes/{mode}/policy:
      id: getActivePolicy
      description: >-
        Gives the rules in use in this mode, with their author and approver. The answer is 404 if none has been
        activated.
    GET /modes/{mode}/policy/{version}:
      id: getPolicySheet
      description: >-
        Runs the gate, which tries every case that the policy can meet against its stated outcome, and activates
        nothing. Read the cases, the sample texts and the differences from the active policy before you activate
        it.
    PUT /modes/{mode}/policy/{version}:
      id: activatePolicy
      description: >-
        Makes this version the mode's policy, and tells staff. It is refused if the gate finds an error, or if the
        caller has the same holder as the author. To go back, activate the earlier version.
    GET /modes/{mode}/activations:
      id: listPolicyActivations
      description: >-
        Shows which version was activated when, and by whom. Use it to find a version to go back to.

Duty desk:
  about: >-
    These operations serve a screen for the staff on duty: what waits for them, and what one decision would say on
    every channel.
  operations:
    GET /desk:
      id: getDesk
      description: >-
        Poll this one operation to keep a screen current, and read the board again when `mark` changes. It also
        says whether the hub is the standby or has stopped hearing JMA.
    POST /entries/preview:
      id: previewEntry
      description: >-
        Name only the districts and shelters that change, and the hub writes the full reports, the mail and the
        loudspeaker script. Nothing is stored: post each report's `message` to `/messages`, and then the mail's
        `request` to `/mails`. An entry that both issues and lifts is refused.

Registers:
  about: >-
    A municipality registers its districts, shelters and wordings in advance, and all modes share them. A report
    that gives a registered name or ID gains its kana, position, counts and address.
  operations:
    GET /registers/{place}:
      id: getRegisters
      description: >-
        Gives all three registers and the built-in wordings. Keep a register's `edition` to send back when you
        replace it.
    PUT /registers/{place}/districts:
      id: replaceDistricts
      description: >-
        Send the whole list, of up to 2,000 districts, with the `edition` that you read. It is refused with 409 if
        someone has changed the register since, and also if a name or code is listed twice.
    PUT /registers/{place}/shelters:
      id: replaceShelters
      description: >-
        Send the whole list, of up to 2,000 shelters, with the `edition` that you read; a later change by someone
        else refuses it with 409. Two shelters may share a name only if their ID or address differs.
    PUT /registers/{place}/wordings:
      id: replaceWordings
      description: >-
        Send the whole list with the `edition` that you read; a later change by someone else refuses it with 409.
        A wording is refused if it has an unknown blank, or states a level without being kept for that order.
    POST /registers/{place}/{kind}/reading:
      id: readRegisterFile
      description: >-
        Send the file's bytes as the body, check the findings, and put the answer's `items` to the register. If
        two columns could be the name or a count, the file is refused until you choose one with `column`.
    GET /registers/{place}/guide-sites:
      id: listGuideSites
      description: >-
        Use it to start a register of shelters from the sites already imported for the evacuation guide. It stores
        nothing, and each entry is marked as safe from tsunami.

Staff:
  about: >-
    A watch (通知先) is a person or shared address that is told of hazards, mail and trouble by e-mail, SMS or chat.
    The gravest notices want an acknowledgement.
  operations:
    POST /watches:
      id: createWatch
      description: >-
        An e-mail address gets nothing until its owner follows the confirmation link, so check `confirmed`. A
        watch for an organisation that is not a government is refused without `places`.
    GET /watches:
      id: listWatches
      description: >-
        Use it to find addresses that get nothing because they are unconfirmed. The hub's operator also sees the
        built-in watch `staff-topic`.
    PUT /watches/{watch_id}:
      id: updateWatch
      description: >-
        Send all of the settings, since any that you leave out return to their defaults. The watch keeps its
        identifier, and its organisation unless you name another.
    DELETE /watches/{watch_id}:
      id: deleteWatch
      description: >-
        Removes the watch and answers with what it was. Its e-mail addresses and numbers are unsubscribed unless
        another watch uses them.
    POST /watches/{watch_id}/test:
      id: testWatch
      description: >-
        The answer means only that the notice is queued, so ask the recipients whether it came. Give `staff-topic`
        as the identifier to test the hub's built-in watch.
    GET /notices:
      id: listNotices
      description: >-
        A notice wants an answer if it is marked 要対応 (action needed) or reports a new Extreme hazard. It is still
        open if it has no acknowledgements and has not lapsed.
    POST /notices/{notice_id}/acknowledgement:
      id: acknowledgeNotice
      description: >-
        One answer does for the whole organisation, and prevents the second call to its watches and their
        deputies. The answer is 404 if the notice was not for the caller's organisation.

Drills:
  about: >-
    The hub plays a scenario through its ordinary pipeline in drill mode, and reports the plan against what
    happened. The caller's key must allow drill mode to start or read a drill.
  operations:
    GET /scenarios:
      id: listScenarios
      description: >-
        Use a scenario's `name` to start it for your own municipalities. Each item says how long it takes and
        whether a municipality can run it alone.
    POST /scenarios/{scenario}/drills:
      id: startBuiltInDrill
      description: >-
        Name the municipalities that take part, and follow the answer's `id` to watch the run. A prefecture in
        that list is refused, as is a drill that reaches beyond the caller's jurisdiction.
    POST /drills:
      id: startDrill
      description: >-
        Send your own scenario as YAML or JSON, and follow the answer's `id` to watch the run. Every message is
        checked first, and any error refuses the drill. A scenario with `expected_mails` needs an active mail
        policy in drill mode.
    GET /drills:
      id: listDrills
      description: >-
        Lists running, finished and stopped drills. A run's report can be fetched once `reported` is true.
    GET /drills/{run_id}:
      id: getDrillProgress
      description: >-
        Poll it during a drill to see which steps are waiting, on time, late or missing. Once the report is
        written, it gives the report's steps.
    POST /drills/{run_id}/stop:
      id: stopDrill
      description: >-
        The stop needs a reason and holds from the next step, and the report is then written. It is refused if the
        drill has already finished. Documents that the drill left in force can afterwards be ended only by
        invalidation.
    GET /drills/{run_id}/report:
      id: getDrillReport
      description: >-
        Gives every step's result, attendance, subscribers' delivery times and what was left in force. It is
        refused until the run has ended and `reported` is true.
    GET /drills/{run_id}/report/html:
      id: getDrillReportPage
      description: >-
        The page is in Japanese and prints on A4. It is refused until the run's `reported` is true.
    GET /drills/{run_id}/report/csv:
      id: exportDrillSurvey
      description: >-
        Gives the survey sheet (実施調査票) as UTF-8 with a byte order mark, for Excel. It is refused until the run's
        `reported` is true.

Early warning:
  about: >-
    The hub signals registered facilities what to do about earthquake early warnings (緊急地震速報). It makes no
    forecast of its own, and is not a certified safety controller.
  operations:
    POST /facilities:
      id: createFacility
      description: >-
        Keep the answer's `secret`, which verifies the signals' signatures and is shown only once. It is refused
        without an endpoint, or with one that is neither a public https address nor `topic`.
    GET /facilities:
      id: listFacilities
      description: >-
        Gives the settings of the facilities that the caller manages, without their secrets. The key must allow
        live mode.
    PUT /facilities/{facility_id}:
      id: updateFacility
      description: >-
        Send all of the settings, since any that you leave out return to their defaults. Set `practice` here to
        let drill and test reports reach the facility for a period.
    DELETE /facilities/{facility_id}:
      id: deleteFacility
      description: >-
        Removes the facility with its secret, and answers with its last settings. Registering it again makes a new
        identifier and secret.
    POST /facilities/{facility_id}/drill:
      id: drillFacility
      description: >-
        Use it to try a facility's terminals without publishing a telegram. The answer lists the signals that were
        made, and `/signals` in drill mode shows whether they were taken. The key must allow drill mode.
    GET /signals:
      id: listSignals
      description: >-
        Each item is a batch of signals that were decided together. A signal whose `owed` is not empty has not
        been taken by all of its facility's endpoints.
    POST /site-forecasts:
      id: postSiteForecast
      description: >-
        A site's forecast replaces that of its area, except that both count under JMA's warning. It acts only on
        facilities that name the caller's organisation as their `provider`, and any other facility gets a finding.

Evacuation guide:
  about: >-
    The tsunami evacuation guide tells a person on foot the warning for their coast and the nearest evacuation
    sites. These operations serve its page and import its reference data.
  operations:
    GET /guide/api/warnings:
      id: listTsunamiWarnings
      description: >-
        Lists the coasts under an advisory or above, the worst first. If `jma_silent_since` is given, the hub is
        not hearing JMA and an empty list says nothing.
    POST /guide/api/place:
      id: lookUpPosition
      description: >-
        Gives the worst warning of the nearest coasts and up to 20 sites within 3 km. The position travels in the
        body, and the hub neither logs nor stores it. Set `terrain` to false for an answer that never waits for a
        tile server.
    GET /guide/api/coasts:
      id: listCoasts
      description: >-
        Gives the code and names of each tsunami forecast area (津波予報区) that has a coastline. Use the codes to
        fetch a line or to choose areas for Web Push.
    GET /guide/api/coasts/{code}:
      id: getCoastline
      description: >-
        Each point has its latitude first, unlike GeoJSON. The answer is 404 if that area's line has not been
        imported.
    GET /guide/api/inundation/{x}/{y}/png:
      id: getInundationTile
      description: >-
        Lay it over a web map to show what municipalities expect a tsunami warning, rather than the largest
        tsunami, to flood. An empty tile does not mean that the ground stays dry.
    GET /guide/api/push:
      id: getPushKey
      description: >-
        Pass the answer's `key` to the browser's push manager as the application server key. Then post the
        browser's endpoint and keys to this same path.
    POST /guide/api/push:
      id: subscribeBrowser
      description: >-
        A browser follows up to 20 coasts, the whole country, or up to five municipalities. Posting the same
        endpoint and mode again replaces its choices. An endpoint that is not public https is refused, as is an
        unknown or ambiguous municipality.
    POST /guide/api/push/end:
      id: unsubscribeBrowser
      description: >-
        Give the endpoint and mode that the browser subscribed with. It succeeds whether or not that subscription
        exists.
    POST /sites:
      id: importSites
      description: >-
        Send a list of tsunami evacuation sites (指定緊急避難場所) in parts of up to 5,000 under one `source` and
        `edition`, and then prune. It is refused if a new site, or one that the source stored before, lies outside
        the caller's jurisdiction.
    POST /sites/prune:
      id: pruneSites
      description: >-
        Call it after the last part of an import, with the `source` and the `edition` to keep. Each call removes
        some of the older data and answers with `removed`.
    POST /coastlines:
      id: importCoastline
      description: >-
        The guide uses the line to find a position's coast. Points are rounded to four decimal places, and more
        than 15,000 are refused.
    DELETE /coastlines/{code}:
      id: deleteCoastline
      description: >-
        The guide then estimates that coast from the municipalities that lie on it. Its warnings are still served.
    POST /inundation-maps:
      id: importInundationMap
      description: >-
        The tiles replace the municipality's earlier map, and an empty list removes it. A tile is refused if it is
        not a PNG of 256 pixels square, or lies more than about 3 km outside the municipality's bounds.

Access:
  about: >-
    Systems use keys and people sign in as users, each with a role, an organisation and modes. The audit log
    records what they change or try to change.
  operations:
    POST /keys:
      id: createKey
      description: >-
        Keep the answer's `token` and `soap_password`, which are shown only once. It is refused if the key would
        have a mode that the caller lacks, or an organisation outside the caller's jurisdiction.
    GET /keys:
      id: listKeys
      description: >-
        Revoked keys are listed too, with `revoked_at` set. Tokens cannot be read back, since the hub stores only
        their hashes.
    DELETE /keys/{key_id}:
      id: revokeKey
      description: >-
        The key stops working from the next request on. It is refused if the key has a mode that the caller lacks.
    POST /users:
      id: createUser
      description: >-
        The `holder` is the name to sign in with, and may have no spaces. Pass on the answer's `password`, which
        is shown once and must be changed at the first sign-in. Give each person their own user, since approval
        needs two names.
    GET /users:
      id: listUsers
      description: >-
        Gives each user's role, organisation and modes. Disabled users are listed too, with `enabled` false.
    DELETE /users/{name}:
      id: disableUser
      description: >-
        The user is disabled rather than deleted, and a reset lets them in again. A token that they already hold
        can work for up to ten minutes more.
    POST /users/{name}/reset:
      id: resetUser
      description: >-
        Use it for a forgotten password, a lost phone or a disabled user who returns. The answer's `password` is
        shown once, and must be changed at the next sign-in.
    POST /sessions:
      id: signIn
      description: >-
        Give a user name and password, with `new_password` at the first sign-in and `code` if the user has an
        authenticator app. Send the answer's `token` like a key, and keep `refresh_token` to renew it, since it
        lasts ten minutes.
    POST /sessions/renewal:
      id: renewSession
      description: >-
        Send the `refresh_token` from a sign-in before the token expires, and use the answer's new `token`. A
        request without a refresh token is refused.
    POST /sessions/second-factor:
      id: enrolSecondFactor
      description: >-
        Put the secret or its QR code into a TOTP app, and then sign in with one of its codes to finish setting it
        up. It is refused if the user already has a second factor, which a reset removes.
    GET /audit:
      id: searchAuditLog
      description: >-
        Finds what organisations in the caller's jurisdiction did, and what was done to their keys, users, watches
        and pauses. Reads and requests with no valid key are not recorded. The key must allow live mode.
    GET /audit/csv:
      id: exportAuditLog
      description: >-
        Gives up to 2,000 entries as CSV. A search that finds more, or has to examine 20,000, is refused, so
        narrow it with `since` and `until`.

The hub:
  about: >-
    These operations are for running the hub itself: which of a pair is on duty, and the jobs that have failed.
  operations:
    GET /health:
      id: getHealth
      description: >-
        It answers 200 whenever the API itself works, so read `well`. JMA's feed is read each minute, and the
        carriers' routes are tested every five.
    GET /duty:
      id: getDuty
      description: >-
        Where a hub has a standby in a second region, ask each to learn which one to publish to. Only the hub that
        is on duty sends carrier mail.
    GET /dead-letters:
      id: countDeadLetters
      description: >-
        A dead letter is a job that failed too often and was set aside. The answer maps each function's name to
        its count.
    POST /dead-letters/{function}/redrive:
      id: redriveDeadLetters
      description: >-
        Use it once the cause of the failures is mended, to have the jobs run again. The answer's `moved` says how
        many went back, so repeat until it is 0.
