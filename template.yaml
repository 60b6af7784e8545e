AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Noroshi, an open disaster-information hub for Japan

# What repeats is written once under a YAML anchor (&name), in the first feature that needs it. An alias (*name) must
# come after its anchor, so add a new feature below the pipeline.

Metadata:
  # W1030 tries the empty default of OutboundSubnets, which is never used. W1100 says that YAML merges need SAM.
  cfn-lint: {config: {ignore_checks: [W1030, W1100]}}

Parameters:
  Architecture:
    Type: String
    Default: arm64
    AllowedValues: [arm64, x86_64]
  JmaFeedUrl:
    Type: String
    Default: https://www.data.jma.go.jp/developer/xml/feed
    Description: Where JMA's public Atom feeds are, or "off".
  Operator:
    Type: String
    Default: ""
    MaxLength: 100
    Description: The organisation that runs the hub, as its keys name it. By default, that of the first admin key.
  Ground:
    Type: String
    Default: ""
    MaxLength: 100
    Description: Places whose grave news goes to the staff topic, such as 14. By default, the mail policy's towns.
  AcknowledgeWithinMinutes:
    Type: Number
    Default: 5
    MinValue: 1
    MaxValue: 60
    Description: A notice that wants an answer and gets none for this long goes again, and to the deputy.
  RemindAfterHours:
    Type: Number
    Default: 24
    MinValue: 1
    Description: Staff are reminded of a document in force that nobody has updated for this long.
  MapTileUrl:
    Type: String
    Default: https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png
    Description: The base map that browsers load, or "off".
  ElevationTileUrl:
    Type: String
    Default: https://cyberjapandata.gsi.go.jp/xyz/{layer}/{z}/{x}/{y}.png
    Description: Elevation tiles for the guide, or "off".
  InundationTileUrl:
    Type: String
    Default: https://disaportaldata.gsi.go.jp/raster/04_tsunami_newlegend_data/{z}/{x}/{y}.png
    Description: Tsunami inundation tiles for the guide, or "off".
  WarmIngestInstances:
    Type: Number
    Default: 0
    MinValue: 0
    MaxValue: 40
    Description: Provisioned concurrency for ingest. Facilities need it, as a cold start takes over a second.
  GuideConcurrency:
    Type: Number
    Default: 200
    MinValue: 0
    Description: >-
      The most instances that the guide may take. Give 0 in an account whose Lambda quota is under 1,000.
      No function then reserves any, and every route is held to a few requests a second.
  WarmSignalInstances:
    Type: Number
    Default: 0
    MinValue: 0
    MaxValue: 9
    Description: Provisioned instances that share the first sending of early warnings. One for each 200 facilities past 200.
  RetentionDays:
    Type: Number
    Default: 400
    MinValue: 30 # longer than a job can wait in the dead letters
    Description: How long traces, deliveries and signals are kept. Revisions, mails, feeds and the audit log stay.
  SecondFactor:
    Type: String
    Default: optional
    AllowedValues: [optional, required]
    Description: Choose required, so that all staff sign in with an authenticator app. Optional keeps older sign-ins working.
  CorsOrigins:
    Type: String
    Default: ""
    AllowedPattern: "(https?://[a-z0-9.:-]+(,https?://[a-z0-9.:-]+)*)?"
    MaxLength: 300
    Description: Sites whose scripts may call the API with a key, such as https://app.example.jp, with commas between.
  PeerUrl:
    Type: String
    Default: ""
    AllowedPattern: "(https://[!-~]{1,150})?"
    Description: The ApiUrl of the other hub, if there is a standby. Give it to both.
  OutboundSubnets:
    Type: CommaDelimitedList
    Default: ""
    Description: Private subnets behind a NAT gateway, for carriers that admit the hub by its address.
  OutboundSecurityGroup:
    Type: String
    Default: ""
    Description: A security group of those subnets' VPC that lets HTTPS out.
  WebAclArn:
    Type: String
    Default: ""
    Description: A regional WAF web ACL for the API, with which to find and block a client that floods it.
  Portal:
    Type: String
    Default: ""
    AllowedPattern: "|off|all|[0-4][0-9](,[0-4][0-9])*"
    Description: The prefectures that have public pages, such as 13,14, or "all" or "off". By default, those that the hub serves.
  Domain:
    Type: String
    Default: ""
    AllowedPattern: "([a-z0-9-]+([.][a-z0-9-]+)+)?"
    Description: A name of your own for the hub, such as bousai.example.jp, so that an address on a sign outlives the stack.
  DomainCertificate:
    Type: String
    Default: ""
    Description: The ARN of that name's ACM certificate, which CloudFront wants in us-east-1.

Rules:
  DomainHasItsCertificate:
    RuleCondition: !Not [!Equals [!Ref Domain, ""]]
    Assertions: [{Assert: !Not [!Equals [!Ref DomainCertificate, ""]], AssertDescription: Give DomainCertificate with Domain.}]

Conditions:
  HasPortal: !Not [!Equals [!Ref Portal, "off"]]
  HasDomain: !Not [!Equals [!Ref Domain, ""]]
  HasRoomToReserve: !Not [!Equals [!Ref GuideConcurrency, 0]]
  KeepIngestWarm: !Not [!Equals [!Ref WarmIngestInstances, 0]]
  KeepSignalWarm: !Not [!Equals [!Ref WarmSignalInstances, 0]]
  HasFixedAddress: !Not [!Equals [!Join ["", !Ref OutboundSubnets], ""]]
  HasWebAcl: !Not [!Equals [!Ref WebAclArn, ""]]

Globals:
  Function:
    Runtime: python3.13
    Handler: handler.handler
    Architectures: [!Ref Architecture]
    MemorySize: 1024 # for the CPU that comes with it
    Timeout: 25
    Layers: [!Ref DependenciesLayer, !Ref LibraryLayer]
    LoggingConfig: {LogGroup: !Ref Logs}
    Environment:
      Variables:
        POWERTOOLS_SERVICE_NAME: !Ref AWS::StackName

# Each feature's data, functions, queues and alarms stand together. What repeats is written where it first appears
# (&name) and is used by name after that (*name). `sam build` writes these out, as CloudFormation itself cannot read them.
# A function's variables and role name the same resources, and its handler lists the stores that are made from them.
#
# Queues are joined to functions by AWS::Lambda::EventSourceMapping. SAM's own SQS event would
# give each function a managed policy that can read every queue in the account.
# Most take one job at a time, so that none waits behind a slow one. A mapping's limit is its function's reservation.
# Each queue allows enough receives to outlast an hour's outage. A handler sets a poison job aside much sooner.
# Visibility is just over the time-out. AWS advises six times it, which would delay a warning after a crash.
# A path goes whole ("any") to the function that reads it, which brings HEAD and OPTIONS and keeps each function's
# permissions under Lambda's 20 KB. A method is named where another function takes it, or it has its own rate limit.
# Without s3:ListBucket, S3 answers "forbidden" for an alert that has not been scored yet.
# On AWS sqs:SendMessage and sns:Publish imply their batch forms. The emulator of `make deploy-check` wants them named.
Resources:
  # --- Code, logs and settings, which every feature shares ---

  DependenciesLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile}
    Properties:
      <<: &layer
        CompatibleRuntimes: [python3.13]
        CompatibleArchitectures: [arm64, x86_64]
        RetentionPolicy: Delete
        PublishLambdaVersion: true # or ingest's alias would keep the old layer
      ContentUri: layers/dependencies

  LibraryLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile}
    Properties:
      <<: *layer
      ContentUri: shared

  Logs:
    Type: AWS::Logs::LogGroup
    <<: &kept # data outlives the stack
      DeletionPolicy: RetainExceptOnCreate
      UpdateReplacePolicy: Retain
    Properties:
      RetentionInDays: 400

  # Keys, mail policies and watches.
  SettingsTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: &table
        BillingMode: PAY_PER_REQUEST
        AttributeDefinitions: [{AttributeName: pk, AttributeType: S}, {AttributeName: sk, AttributeType: S}]
        KeySchema: [{AttributeName: pk, KeyType: HASH}, {AttributeName: sk, KeyType: RANGE}]
        PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
        SSESpecification: {SSEEnabled: true}
        DeletionProtectionEnabled: true

  # Who changed what. No role may delete from it.
  AuditTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  # --- The topics that alarms sound on ---

  # CloudWatch alarms cannot publish to a topic that is encrypted with AWS's own key.
  TopicKey:
    Type: AWS::KMS::Key
    Properties:
      EnableKeyRotation: true
      KeyPolicy:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: {AWS: !Sub "arn:${AWS::Partition}:iam::${AWS::AccountId}:root"}
            Action: kms:*
            Resource: "*"
          - Effect: Allow
            Principal: {Service: cloudwatch.amazonaws.com}
            Action: [kms:Decrypt, kms:GenerateDataKey*]
            Resource: "*"

  StaffTopic:
    Type: AWS::SNS::Topic
    Properties:
      DisplayName: Noroshi
      KmsMasterKeyId: !Ref TopicKey

  # Alarms alone, so that they still reach someone when the staff topic reaches nobody.
  AlarmsTopic:
    Type: AWS::SNS::Topic
    Properties:
      DisplayName: Noroshi
      KmsMasterKeyId: !Ref TopicKey

  # --- The API ---

  Api:
    Type: AWS::Serverless::Api
    Properties:
      Name: !Ref AWS::StackName
      StageName: v1
      OpenApiVersion: 3.0.1 # or SAM adds a second stage, named Stage
      EndpointConfiguration: {Type: REGIONAL}
      # Otherwise API Gateway reads every body as UTF-8, and ruins Shift_JIS and UTF-16.
      BinaryMediaTypes: ["*~1*"]
      MinimumCompressionSize: 1000
      # Anyone can call any route, since keys are checked inside the functions. Each limit is for one method.
      # Where nothing can be reserved, these alone leave instances free for the pipeline.
      MethodSettings: !If
        - HasRoomToReserve
        - - {ResourcePath: "/*", HttpMethod: "*", ThrottlingRateLimit: 100, ThrottlingBurstLimit: 200}
          - {ResourcePath: "/~1messages", HttpMethod: "POST", ThrottlingRateLimit: 300, ThrottlingBurstLimit: 1000}
          - {ResourcePath: "/~1soap", HttpMethod: "POST", ThrottlingRateLimit: 300, ThrottlingBurstLimit: 1000}
          - {ResourcePath: "/~1guide", HttpMethod: "GET", ThrottlingRateLimit: 300, ThrottlingBurstLimit: 300}
          - {ResourcePath: "/~1guide~1{proxy+}", HttpMethod: "GET", ThrottlingRateLimit: 700, ThrottlingBurstLimit: 700}
          - {ResourcePath: "/~1guide~1api~1{proxy+}", HttpMethod: "GET", ThrottlingRateLimit: 700, ThrottlingBurstLimit: 700}
          - {ResourcePath: "/~1guide~1api~1place", HttpMethod: "POST", ThrottlingRateLimit: 500, ThrottlingBurstLimit: 100}
          - {ResourcePath: "/~1sessions", HttpMethod: "POST", ThrottlingRateLimit: 20, ThrottlingBurstLimit: 100}
          - {ResourcePath: "/~1sessions~1second-factor", HttpMethod: "POST", ThrottlingRateLimit: 5, ThrottlingBurstLimit: 20}
          - {ResourcePath: "/~1desk", HttpMethod: "GET", ThrottlingRateLimit: 500, ThrottlingBurstLimit: 500}
          - {ResourcePath: "/~1console~1{proxy+}", HttpMethod: "GET", ThrottlingRateLimit: 300, ThrottlingBurstLimit: 1000}
          - {ResourcePath: "/~1sessions~1renewal", HttpMethod: "POST", ThrottlingRateLimit: 50, ThrottlingBurstLimit: 200}
        - - {ResourcePath: "/*", HttpMethod: "*", ThrottlingRateLimit: 5, ThrottlingBurstLimit: 10}
          - {ResourcePath: "/~1messages", HttpMethod: "POST", ThrottlingRateLimit: 10, ThrottlingBurstLimit: 20}
          - {ResourcePath: "/~1guide", HttpMethod: "GET", ThrottlingRateLimit: 2, ThrottlingBurstLimit: 2}
          - {ResourcePath: "/~1guide~1{proxy+}", HttpMethod: "GET", ThrottlingRateLimit: 10, ThrottlingBurstLimit: 10}
          - {ResourcePath: "/~1guide~1api~1place", HttpMethod: "POST", ThrottlingRateLimit: 1, ThrottlingBurstLimit: 2}
          - {ResourcePath: "/~1sessions", HttpMethod: "POST", ThrottlingRateLimit: 1, ThrottlingBurstLimit: 3}
          - {ResourcePath: "/~1sessions~1second-factor", HttpMethod: "POST", ThrottlingRateLimit: 1, ThrottlingBurstLimit: 2}
      GatewayResponses:
        MISSING_AUTHENTICATION_TOKEN: # which is what API Gateway calls an unknown route
          StatusCode: 404
          ResponseTemplates:
            application/json: >-
              {"type": "urn:noroshi:problem:not-found", "title": "Not Found", "status": 404, "findings": [],
              "detail": "このルートはありません。There is no such route. See /openapi.json."}
        REQUEST_TOO_LARGE:
          StatusCode: 413
          ResponseTemplates:
            application/json: >-
              {"type": "urn:noroshi:problem:too-large", "title": "Content Too Large", "status": 413, "findings": [],
              "detail": "上限の4 MBを超えています。The message is over the limit of 4 MB."}

  ApiWebAcl:
    Type: AWS::WAFv2::WebACLAssociation
    Condition: HasWebAcl
    Properties:
      WebACLArn: !Ref WebAclArn
      ResourceArn: !Sub
        - "arn:${AWS::Partition}:apigateway:${AWS::Region}::/restapis/${Api}/stages/${Stage}"
        - {Stage: !Ref Api.Stage}

  ApiErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: &alarm # sounds on anything above zero, unless it says otherwise
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [!Ref StaffTopic, !Ref AlarmsTopic]
        OKActions: [!Ref AlarmsTopic]
      AlarmDescription: API が 5xx を返しています。電文や発表を受け付けられていないおそれがあります。
      Namespace: AWS/ApiGateway
      MetricName: 5XXError
      Dimensions: [{Name: ApiName, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60

  FailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: SOAP の受付、定期処理、または監査ログや信号の記録が失敗しています。ログを確認してください。
      Namespace: Noroshi
      MetricName: Failures
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 60

  QueryFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/query
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CORS_ORIGINS: !Ref CorsOrigins
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          JMA_FEED_URL: !Ref JmaFeedUrl
          MAIL_TABLE: !Ref MailTable
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          STAFF_TABLE: !Ref StaffTable
          SUBSCRIBERS_TABLE: !Ref SubscribersTable
          TRACES_TABLE: !Ref TracesTable
          USER_POOL_CLIENT: !Ref UserPoolClient
          USER_POOL_ISSUER: !Sub "https://cognito-idp.${AWS::Region}.amazonaws.com/${UserPool}"
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt StaffTable.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:BatchGetItem], Resource: !GetAtt TracesTable.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: [!GetAtt SettingsTable.Arn, !GetAtt SubscribersTable.Arn]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: [!GetAtt DocumentsTable.Arn, !GetAtt DeliveriesTable.Arn]
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource: [!GetAtt CurrentTable.Arn, !GetAtt TracesTable.Arn, !GetAtt MailTable.Arn]
            - Effect: Allow
              Action: [s3:GetObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/originals/*", !Sub "${ArchiveBucket.Arn}/messages/*"]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt DrillsTable.Arn
            - Effect: Allow
              Action: [s3:GetObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/scenarios/*", !Sub "${ArchiveBucket.Arn}/reports/*"]
            - {Effect: Allow, Action: [dynamodb:BatchGetItem], Resource: [!GetAtt CurrentTable.Arn, !GetAtt MailTable.Arn]}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [s3:ListBucket], Resource: !GetAtt ArchiveBucket.Arn}
      Events:
        Messages: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /messages}}
        MessagesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/messages/{proxy+}"}}
        Documents: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /documents}}
        DocumentsBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/documents/{proxy+}"}}
        Current: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /current}}
        History: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /history}}
        Places: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /places}}
        PlacesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/places/{proxy+}"}}
        Feeds: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/feeds/{proxy+}"}}
        Desk: {Type: Api, Properties: {RestApiId: !Ref Api, Method: get, Path: /desk}}
        DeskOtherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /desk}}
        PreviewEntry: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /entries/preview}}
        DryRun: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /dry-run}}
        Drills: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /drills}}
        DrillsBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/drills/{proxy+}"}}
        Mails: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /mails}}
        MailsBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/mails/{proxy+}"}}
        Duty: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /duty}}
        Health: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /health}}
        OpenApi: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /openapi.json}}
        Docs: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /docs}}

  AdminFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/admin
      # The operator's commands find the whole stack here, so it has more than it uses itself.
      Environment:
        Variables:
          ALERTS_TOPIC: !Ref AlertsTopic
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          AUDIT_TABLE: !Ref AuditTable
          CARRIER_ROUTES_SECRET: !Ref CarrierRoutes
          CORS_ORIGINS: !Ref CorsOrigins
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DELIVER_QUEUE: !Ref DeliverQueue
          DISPATCH_QUEUE: !Ref DispatchQueue
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          DRILL_ALERTS_TOPIC: !Ref DrillAlertsTopic
          DRILL_MACHINE: !Ref DrillMachine
          ELEVATION_TILE_URL: !Ref ElevationTileUrl
          FACILITIES_TABLE: !Ref FacilitiesTable
          FACILITIES_TOPIC: !Ref FacilitiesTopic
          FEED_QUEUE: !Ref FeedQueue
          GROUND: !Ref Ground
          GUIDE_TABLE: !Ref GuideTable
          INUNDATION_TILE_URL: !Ref InundationTileUrl
          JMA_FEED_URL: !Ref JmaFeedUrl
          MAIL_TABLE: !Ref MailTable
          MAP_TILE_URL: !Ref MapTileUrl
          NOTIFY_QUEUE: !Ref NotifyQueue
          OPERATOR: !Ref Operator
          PEER_URL: !Ref PeerUrl
          PORTAL: !Ref Portal
          PUSH_QUEUE: !Ref PushQueue
          PUSH_SECRET: !Ref PushSecret
          REMIND_AFTER_HOURS: !Ref RemindAfterHours
          RETENTION_DAYS: !Ref RetentionDays
          ROUTE_QUEUE: !Ref RouteQueue
          SCORE_QUEUE: !Ref ScoreQueue
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          SOAP_SECRET: !Ref SoapSecret
          STAFF_TABLE: !Ref StaffTable
          STAFF_TOPIC: !Ref StaffTopic
          SUBSCRIBERS_TABLE: !Ref SubscribersTable
          TRACES_TABLE: !Ref TracesTable
          USER_POOL: !Ref UserPool
          USER_POOL_CLIENT: !Ref UserPoolClient
          USER_POOL_ISSUER: !Sub "https://cognito-idp.${AWS::Region}.amazonaws.com/${UserPool}"
          VALIDATE_QUEUE: !Ref ValidateQueue
          WATCHES_TOPIC: !Ref WatchesTopic
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:Query]
              Resource: [!GetAtt SettingsTable.Arn, !GetAtt StaffTable.Arn]
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringEquals": {dynamodb:LeadingKeys: [WATCHES]}}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:Query, dynamodb:DeleteItem]
              Resource: !GetAtt SubscribersTable.Arn
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt TracesTable.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt DeliveriesTable.Arn
            - {Effect: Allow, Action: [sqs:SendMessage, sqs:SendMessageBatch], Resource: !GetAtt DeliverQueue.Arn}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt SoapSecret.Id}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:Query], Resource: !GetAtt MailTable.Arn}
            - Effect: Allow
              Action: [sqs:SendMessage, sqs:SendMessageBatch]
              Resource: [!GetAtt DispatchQueue.Arn, !GetAtt NotifyQueue.Arn]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt DrillsTable.Arn
            - {Effect: Allow, Action: [s3:GetObject, s3:PutObject], Resource: !Sub "${ArchiveBucket.Arn}/scenarios/*"}
            - {Effect: Allow, Action: [states:StartExecution], Resource: !Ref DrillMachine}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt FacilitiesTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt GuideTable.Arn
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [dynamodb:PutItem, dynamodb:Query], Resource: !GetAtt AuditTable.Arn}
            - {Effect: Allow, Action: [sns:Subscribe, sns:Unsubscribe], Resource: !Ref WatchesTopic}
            - {Effect: Allow, Action: [sns:ListSubscriptionsByTopic], Resource: [!Ref StaffTopic, !Ref WatchesTopic]}
            - Effect: Allow
              Action:
                - cognito-idp:AdminCreateUser
                - cognito-idp:AdminAddUserToGroup
                - cognito-idp:AdminDisableUser
                - cognito-idp:AdminEnableUser
                - cognito-idp:AdminSetUserMFAPreference
                - cognito-idp:AdminSetUserPassword
                - cognito-idp:AdminUserGlobalSignOut
                - cognito-idp:ListUsersInGroup
              Resource: !GetAtt UserPool.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem]
              Resource: !GetAtt TracesTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["ANSWER#*"]}}
      Events:
        Watches: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /watches}}
        WatchesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/watches/{proxy+}"}}
        Notices: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /notices}}
        NoticesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/notices/{proxy+}"}}
        Users: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /users}}
        UsersBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/users/{proxy+}"}}
        Registers: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/registers/{proxy+}"}}
        Audit: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /audit}}
        AuditBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/audit/{proxy+}"}}
        Keys: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /keys}}
        KeysBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/keys/{proxy+}"}}
        Policies: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /policies}}
        PoliciesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/policies/{proxy+}"}}
        Modes: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/modes/{proxy+}"}}
        Subscriptions: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /subscriptions}}
        SubscriptionsBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/subscriptions/{proxy+}"}}
        Facilities: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /facilities}}
        FacilitiesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/facilities/{proxy+}"}}
        Signals: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /signals}}
        Sites: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /sites}}
        SitesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/sites/{proxy+}"}}
        Coastlines: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /coastlines}}
        CoastlinesBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/coastlines/{proxy+}"}}
        InundationMaps: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /inundation-maps}}
        Scenarios: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /scenarios}}
        ScenariosBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/scenarios/{proxy+}"}}
        DraftMail: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /mails}}
        ActOnMail: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: "/mails/{proxy+}"}}
        DiscardMail: {Type: Api, Properties: {RestApiId: !Ref Api, Method: delete, Path: "/mails/{proxy+}"}}
        StartDrill: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /drills}}
        StopDrill: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: "/drills/{proxy+}"}}

  RedriveFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/redrive
      Environment:
        Variables:
          AUDIT_TABLE: !Ref AuditTable
          CORS_ORIGINS: !Ref CorsOrigins
          DELIVER_QUEUE: !Ref DeliverQueue
          DISPATCH_QUEUE: !Ref DispatchQueue
          DOMAIN: !Ref Domain
          FEED_QUEUE: !Ref FeedQueue
          NOTIFY_QUEUE: !Ref NotifyQueue
          OPERATOR: !Ref Operator
          PORTAL_QUEUE: !Ref PortalQueue
          PUSH_QUEUE: !Ref PushQueue
          RETENTION_DAYS: !Ref RetentionDays
          ROUTE_QUEUE: !Ref RouteQueue
          SCORE_QUEUE: !Ref ScoreQueue
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          TELL_QUEUE: !Ref TellQueue
          USER_POOL_CLIENT: !Ref UserPoolClient
          USER_POOL_ISSUER: !Sub "https://cognito-idp.${AWS::Region}.amazonaws.com/${UserPool}"
          VALIDATE_QUEUE: !Ref ValidateQueue
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt SettingsTable.Arn}
            - {Effect: Allow, Action: [dynamodb:PutItem], Resource: !GetAtt AuditTable.Arn}
            - Effect: Allow
              Action: [sqs:GetQueueAttributes, sqs:SendMessage]
              Resource:
                - !GetAtt ValidateQueue.Arn
                - !GetAtt ScoreQueue.Arn
                - !GetAtt RouteQueue.Arn
                - !GetAtt DispatchQueue.Arn
                - !GetAtt DeliverQueue.Arn
                - !GetAtt FeedQueue.Arn
                - !GetAtt NotifyQueue.Arn
                - !GetAtt TellQueue.Arn
                - !GetAtt SignalQueue.Arn
                - !GetAtt PushQueue.Arn
                - !GetAtt PortalQueue.Arn
            - Effect: Allow
              Action: [sqs:GetQueueAttributes, sqs:ReceiveMessage, sqs:DeleteMessage]
              Resource:
                - !GetAtt ValidateDeadLetters.Arn
                - !GetAtt ScoreDeadLetters.Arn
                - !GetAtt RouteDeadLetters.Arn
                - !GetAtt DispatchDeadLetters.Arn
                - !GetAtt DeliverDeadLetters.Arn
                - !GetAtt FeedDeadLetters.Arn
                - !GetAtt NotifyDeadLetters.Arn
                - !GetAtt TellDeadLetters.Arn
                - !GetAtt SignalDeadLetters.Arn
                - !GetAtt PushDeadLetters.Arn
                - !GetAtt PortalDeadLetters.Arn
      Events:
        DeadLetters: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /dead-letters}}
        DeadLettersBelow: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/dead-letters/{proxy+}"}}

  # --- Taking messages in ---

  ArchiveBucket:
    Type: AWS::S3::Bucket
    <<: *kept
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration: [{ServerSideEncryptionByDefault: {SSEAlgorithm: AES256}}]
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      VersioningConfiguration: {Status: Enabled}
      LifecycleConfiguration:
        Rules: [{Status: Enabled, NoncurrentVersionExpiration: {NoncurrentDays: !Ref RetentionDays}}]

  ArchiveBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref ArchiveBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt ArchiveBucket.Arn, !Sub "${ArchiveBucket.Arn}/*"]
            Condition: {Bool: {aws:SecureTransport: "false"}}

  # What happened to each message.
  TracesTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}

  SoapSecret:
    Type: AWS::SecretsManager::Secret
    <<: *kept
    Properties:
      Description: Every key's SOAP password is derived from this, and changes with it
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  IngestFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/ingest
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 40, !Ref AWS::NoValue]
      MemorySize: 1769 # one whole vCPU, for the early-warning lane
      AutoPublishAlias: current
      AutoPublishAliasAllProperties: true
      ProvisionedConcurrencyConfig: !If
        - KeepIngestWarm
        - {ProvisionedConcurrentExecutions: !Ref WarmIngestInstances}
        - !Ref AWS::NoValue
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          AUDIT_TABLE: !Ref AuditTable
          CORS_ORIGINS: !Ref CorsOrigins
          CURRENT_TABLE: !Ref CurrentTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          FACILITIES_TABLE: !Ref FacilitiesTable
          FACILITIES_TOPIC: !Ref FacilitiesTopic
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          SOAP_SECRET: !Ref SoapSecret
          TRACES_TABLE: !Ref TracesTable
          USER_POOL_CLIENT: !Ref UserPoolClient
          USER_POOL_ISSUER: !Sub "https://cognito-idp.${AWS::Region}.amazonaws.com/${UserPool}"
          VALIDATE_QUEUE: !Ref ValidateQueue
          WARM_INGEST_INSTANCES: !Ref WarmIngestInstances
          WARM_SIGNAL_INSTANCES: !Ref WarmSignalInstances
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: [!GetAtt SettingsTable.Arn, !GetAtt DocumentsTable.Arn]
            - {Effect: Allow, Action: [dynamodb:Query], Resource: [!GetAtt CurrentTable.Arn, !GetAtt SettingsTable.Arn]}
            - {Effect: Allow, Action: [dynamodb:PutItem], Resource: [!GetAtt TracesTable.Arn, !GetAtt AuditTable.Arn]}
            - Effect: Allow
              Action: [s3:PutObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/originals/*", !Sub "${ArchiveBucket.Arn}/messages/*"]
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/messages/*"}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt ValidateQueue.Arn}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt SoapSecret.Id}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt DrillsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem]
              Resource: !GetAtt FacilitiesTable.Arn
            - {Effect: Allow, Action: [sqs:SendMessage, sqs:SendMessageBatch], Resource: !GetAtt SignalQueue.Arn}
            - {Effect: Allow, Action: [sns:Publish, sns:PublishBatch], Resource: !Ref FacilitiesTopic}
            - &use-the-topic-key
              Effect: Allow
              Action: [kms:GenerateDataKey, kms:Decrypt]
              Resource: !GetAtt TopicKey.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem]
              Resource: !GetAtt TracesTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["ANSWER#*"]}}
      Events:
        KeepLinesOpen: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}
        Publish: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /messages}}
        Invalidate: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: "/documents/{proxy+}"}}
        SiteForecast: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /site-forecasts}}
        FacilityDrill: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: "/facilities/{proxy+}"}}
        Soap: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /soap}}
        Wsdl: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /soap}}

  PollFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/poll
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 2, !Ref AWS::NoValue]
      Timeout: 55
      EventInvokeConfig: {MaximumRetryAttempts: 0} # the next minute is the retry
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          JMA_FEED_URL: !Ref JmaFeedUrl
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
          TRACES_TABLE: !Ref TracesTable
          VALIDATE_QUEUE: !Ref ValidateQueue
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringEquals": {dynamodb:LeadingKeys: [DUTY]}}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:PutItem], Resource: !GetAtt TracesTable.Arn}
            - Effect: Allow
              Action: [s3:PutObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/originals/*", !Sub "${ArchiveBucket.Arn}/messages/*"]
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: [!GetAtt ValidateQueue.Arn, !GetAtt NotifyQueue.Arn]}
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  JmaFeedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 気象庁のフィードを10分間読めていないか、6時間更新がありません。警報を受け取れていないおそれがあります。
      Namespace: Noroshi
      MetricName: JmaFeedsFresh
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 600
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching

  # --- Revisions ---

  # Immutable revisions.
  DocumentsTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  ValidateFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/validate
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 30, !Ref AWS::NoValue]
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DRILLS_TABLE: !Ref DrillsTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SCORE_QUEUE: !Ref ScoreQueue
          TRACES_TABLE: !Ref TracesTable
          VALIDATE_QUEUE: !Ref ValidateQueue
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt ValidateQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt ValidateDeadLetters.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: [!GetAtt DocumentsTable.Arn, !GetAtt TracesTable.Arn]
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/messages/*"}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: [!GetAtt ScoreQueue.Arn, !GetAtt NotifyQueue.Arn]}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt DrillsTable.Arn

  ValidateSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt ValidateQueue.Arn
      FunctionName: !Ref ValidateFunction
      BatchSize: 1
      ScalingConfig: {MaximumConcurrency: 30}
      FunctionResponseTypes: [ReportBatchItemFailures]

  ValidateQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: &busy-fifo-queue
        FifoQueue: true
        DeduplicationScope: messageGroup
        FifoThroughputLimit: perMessageGroupId
        SqsManagedSseEnabled: true
        VisibilityTimeout: 30
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ValidateDeadLetters.Arn, maxReceiveCount: 200}

  ValidateDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: &dead-letters # kept for 14 days, the most that SQS allows
        SqsManagedSseEnabled: true
        MessageRetentionPeriod: 1209600
      FifoQueue: true

  ValidateDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: &dead-letters-alarm
        <<: *alarm
        Namespace: AWS/SQS
        MetricName: ApproximateNumberOfMessagesVisible
        Statistic: Maximum
        Period: 60
      AlarmDescription: validate で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt ValidateDeadLetters.QueueName}]

  ValidateDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: &delay-alarm
        <<: *alarm
        Namespace: AWS/SQS
        MetricName: ApproximateAgeOfOldestMessage
        Statistic: Maximum
        Period: 60
      AlarmDescription: 受け付けた情報が1分以上処理されていません。気象庁と発信元の情報を直接確認し、保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt ValidateQueue.QueueName}]
      Threshold: 60

  # --- The situation ---

  # The situation, and the documents in force.
  CurrentTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}

  ScoreFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/score
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 30, !Ref AWS::NoValue]
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          RETENTION_DAYS: !Ref RetentionDays
          ROUTE_QUEUE: !Ref RouteQueue
          SCORE_QUEUE: !Ref ScoreQueue
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt ScoreQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt ScoreDeadLetters.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem], Resource: !GetAtt DocumentsTable.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt CurrentTable.Arn
            - {Effect: Allow, Action: [dynamodb:PutItem], Resource: !GetAtt TracesTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/messages/*"}
            - {Effect: Allow, Action: [s3:GetObject, s3:PutObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt RouteQueue.Arn}
            - {Effect: Allow, Action: [s3:ListBucket], Resource: !GetAtt ArchiveBucket.Arn}

  ScoreSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt ScoreQueue.Arn
      FunctionName: !Ref ScoreFunction
      BatchSize: 1
      ScalingConfig: {MaximumConcurrency: 30}
      FunctionResponseTypes: [ReportBatchItemFailures]

  ScoreQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: *busy-fifo-queue
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ScoreDeadLetters.Arn, maxReceiveCount: 200}

  ScoreDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  ScoreDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: score で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt ScoreDeadLetters.QueueName}]

  ScoreDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 深刻度の判定が1分以上止まっています。気象庁と発信元の情報を直接確認し、保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt ScoreQueue.QueueName}]
      Threshold: 60

  RemindFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/remind
      Environment:
        Variables:
          CURRENT_TABLE: !Ref CurrentTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          REMIND_AFTER_HOURS: !Ref RemindAfterHours
          RETENTION_DAYS: !Ref RetentionDays
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: "cron(0 0 * * ? *)"}} # 09:00 JST

  # --- Routing ---

  RouteFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/route
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 30, !Ref AWS::NoValue]
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DELIVER_QUEUE: !Ref DeliverQueue
          DISPATCH_QUEUE: !Ref DispatchQueue
          DRILLS_TABLE: !Ref DrillsTable
          FEED_QUEUE: !Ref FeedQueue
          GROUND: !Ref Ground
          MAIL_TABLE: !Ref MailTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          OPERATOR: !Ref Operator
          PORTAL: !Ref Portal
          PORTAL_QUEUE: !Ref PortalQueue
          PUSH_QUEUE: !Ref PushQueue
          RETENTION_DAYS: !Ref RetentionDays
          ROUTE_QUEUE: !Ref RouteQueue
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          SUBSCRIBERS_TABLE: !Ref SubscribersTable
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt RouteQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt RouteDeadLetters.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt SettingsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt SubscribersTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: [!GetAtt TracesTable.Arn, !GetAtt DeliveriesTable.Arn]
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:Query], Resource: !GetAtt MailTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - Effect: Allow
              Action: [sqs:SendMessage, sqs:SendMessageBatch]
              Resource:
                - !GetAtt DispatchQueue.Arn
                - !GetAtt DeliverQueue.Arn
                - !GetAtt FeedQueue.Arn
                - !GetAtt PushQueue.Arn
                - !GetAtt PortalQueue.Arn
                - !GetAtt SignalQueue.Arn
                - !GetAtt NotifyQueue.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt DrillsTable.Arn
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}

  RouteSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt RouteQueue.Arn
      FunctionName: !Ref RouteFunction
      BatchSize: 1
      ScalingConfig: {MaximumConcurrency: 30}
      FunctionResponseTypes: [ReportBatchItemFailures]

  RouteQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: *busy-fifo-queue
      RedrivePolicy: {deadLetterTargetArn: !GetAtt RouteDeadLetters.Arn, maxReceiveCount: 200}

  RouteDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  RouteDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: route で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt RouteDeadLetters.QueueName}]

  RouteDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: メールと配信の開始が1分以上止まっています。気象庁と発信元の情報を直接確認し、保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt RouteQueue.QueueName}]
      Threshold: 60

  # --- Carrier mail ---

  # Carrier mail, every attempt to send it, and what each town has been told.
  MailTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  CarrierRoutes:
    Type: AWS::SecretsManager::Secret
    <<: *kept
    Properties:
      Description: The address and signing secret of each carrier, by mode
      SecretString: "{}"

  DispatchFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/dispatch
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 50, !Ref AWS::NoValue]
      VpcConfig: &fixed-address !If
        - HasFixedAddress
        - {SubnetIds: !Ref OutboundSubnets, SecurityGroupIds: [!Ref OutboundSecurityGroup]}
        - !Ref AWS::NoValue
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CARRIER_ROUTES_SECRET: !Ref CarrierRoutes
          CURRENT_TABLE: !Ref CurrentTable
          DISPATCH_QUEUE: !Ref DispatchQueue
          DOMAIN: !Ref Domain
          MAIL_TABLE: !Ref MailTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          PEER_URL: !Ref PeerUrl
          RETENTION_DAYS: !Ref RetentionDays
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt DispatchQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt DispatchDeadLetters.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem], Resource: !GetAtt MailTable.Arn}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt CarrierRoutes.Id}
            - Effect: Allow
              Action: [sqs:SendMessage, sqs:SendMessageBatch]
              Resource: [!GetAtt NotifyQueue.Arn, !GetAtt DispatchQueue.Arn]
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:BatchGetItem], Resource: !GetAtt SettingsTable.Arn}
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:Query]
              Resource: [!GetAtt CurrentTable.Arn, !GetAtt TracesTable.Arn]
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}

  DispatchSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt DispatchQueue.Arn
      FunctionName: !Ref DispatchFunction
      BatchSize: 1 # so that a slow carrier holds up no other
      # Left to itself a mapping starts five invocations, which one hanging carrier could hold. A poller starts ten.
      ProvisionedPollerConfig: !If [HasRoomToReserve, {MinimumPollers: 2, MaximumPollers: 5}, !Ref AWS::NoValue]
      FunctionResponseTypes: [ReportBatchItemFailures]

  DispatchQueue:
    Type: AWS::SQS::Queue
    Properties:
      FifoQueue: true
      SqsManagedSseEnabled: true
      VisibilityTimeout: 30
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DispatchDeadLetters.Arn, maxReceiveCount: 400}

  DispatchDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  DispatchDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: dispatch で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt DispatchDeadLetters.QueueName}]

  MailDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 緊急速報メールが2分以上配信できていません。コンソールの「緊急速報メール」で確認し、急ぐときは別の手段で周知してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt DispatchQueue.QueueName}]
      Threshold: 120

  MailFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 緊急速報メールを配信できなかった携帯会社があります。別の手段で周知してください。
      Namespace: Noroshi
      MetricName: MailsFailed
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}, {Name: mode, Value: live}]
      Statistic: Sum
      Period: 60

  WatchFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/watch
      VpcConfig: *fixed-address
      Environment:
        Variables:
          CARRIER_ROUTES_SECRET: !Ref CarrierRoutes
          DELIVER_QUEUE: !Ref DeliverQueue
          DISPATCH_QUEUE: !Ref DispatchQueue
          DOMAIN: !Ref Domain
          FEED_QUEUE: !Ref FeedQueue
          GROUND: !Ref Ground
          NOTIFY_QUEUE: !Ref NotifyQueue
          PEER_URL: !Ref PeerUrl
          PORTAL_QUEUE: !Ref PortalQueue
          PUSH_QUEUE: !Ref PushQueue
          RETENTION_DAYS: !Ref RetentionDays
          ROUTE_QUEUE: !Ref RouteQueue
          SCORE_QUEUE: !Ref ScoreQueue
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          STAFF_TOPIC: !Ref StaffTopic
          TELL_QUEUE: !Ref TellQueue
          TRACES_TABLE: !Ref TracesTable
          VALIDATE_QUEUE: !Ref ValidateQueue
          WATCHES_TOPIC: !Ref WatchesTopic
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt SettingsTable.Arn}
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringEquals": {dynamodb:LeadingKeys: [DUTY]}}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt CarrierRoutes.Id}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
            - {Effect: Allow, Action: [sns:ListSubscriptionsByTopic], Resource: [!Ref StaffTopic, !Ref WatchesTopic]}
            - Effect: Allow
              Action: [sqs:GetQueueAttributes]
              Resource:
                - !GetAtt ValidateQueue.Arn
                - !GetAtt ValidateDeadLetters.Arn
                - !GetAtt ScoreQueue.Arn
                - !GetAtt ScoreDeadLetters.Arn
                - !GetAtt RouteQueue.Arn
                - !GetAtt RouteDeadLetters.Arn
                - !GetAtt DispatchQueue.Arn
                - !GetAtt DispatchDeadLetters.Arn
                - !GetAtt DeliverQueue.Arn
                - !GetAtt DeliverDeadLetters.Arn
                - !GetAtt FeedQueue.Arn
                - !GetAtt FeedDeadLetters.Arn
                - !GetAtt NotifyQueue.Arn
                - !GetAtt NotifyDeadLetters.Arn
                - !GetAtt TellQueue.Arn
                - !GetAtt TellDeadLetters.Arn
                - !GetAtt SignalQueue.Arn
                - !GetAtt SignalDeadLetters.Arn
                - !GetAtt PushQueue.Arn
                - !GetAtt PushDeadLetters.Arn
                - !GetAtt PortalQueue.Arn
                - !GetAtt PortalDeadLetters.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt TracesTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: [LINKS]}}
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: rate(5 minutes)}}

  MailPausedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 緊急速報メールの自動配信が停止中です。原因を除いたら コンソールの「緊急速報メール」で再開してください。
      Namespace: Noroshi
      MetricName: MailPaused
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}, {Name: mode, Value: live}]
      Statistic: Sum
      Period: 300
      TreatMissingData: ignore

  LinkFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 携帯会社への回線試験に失敗しています。保守事業者に連絡してください。
      Namespace: Noroshi
      MetricName: LinkFailures
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}, {Name: mode, Value: live}]
      Statistic: Sum
      Period: 300
      TreatMissingData: ignore

  LinkSilentAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 回線試験が15分間実行されていません。回線の状態が分かりません。
      Namespace: Noroshi
      MetricName: LinkTests
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 900
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching

  # --- Subscribers ---

  # Subscriptions, with their secrets.
  SubscribersTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  # Every attempt to deliver, and the feeds.
  DeliveriesTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}

  AlertsTopic:
    Type: AWS::SNS::Topic
    Properties:
      KmsMasterKeyId: !Ref TopicKey

  DrillAlertsTopic:
    Type: AWS::SNS::Topic
    Properties:
      KmsMasterKeyId: !Ref TopicKey

  DeliverFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/deliver
      # API_URL is for the links in CAP. A function behind the API learns the address from each request.
      Environment:
        Variables:
          ALERTS_TOPIC: !Ref AlertsTopic
          API_URL: !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/v1"
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DELIVER_QUEUE: !Ref DeliverQueue
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DOMAIN: !Ref Domain
          DRILL_ALERTS_TOPIC: !Ref DrillAlertsTopic
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SUBSCRIBERS_TABLE: !Ref SubscribersTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt DeliverQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt DeliverDeadLetters.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:BatchGetItem], Resource: !GetAtt SubscribersTable.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: !GetAtt DeliveriesTable.Arn
            - Effect: Allow
              Action: [s3:GetObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/alerts/*", !Sub "${ArchiveBucket.Arn}/originals/*"]
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt DocumentsTable.Arn}
            - {Effect: Allow, Action: [sns:Publish], Resource: [!Ref AlertsTopic, !Ref DrillAlertsTopic]}
            - *use-the-topic-key

  DeliverSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt DeliverQueue.Arn
      FunctionName: !Ref DeliverFunction
      BatchSize: 1 # so that a slow subscriber holds up no other
      ScalingConfig: {MaximumConcurrency: !If [HasRoomToReserve, 150, 2]} # dead webhooks must leave room for ingest
      FunctionResponseTypes: [ReportBatchItemFailures]

  DeliverQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: *busy-fifo-queue
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeliverDeadLetters.Arn, maxReceiveCount: 250}

  DeliverDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  DeliverDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: deliver で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt DeliverDeadLetters.QueueName}]

  # A job for a receiver that is down grows old by design, so this sounds only if nothing is being tried.
  DeliverDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 配信先への配信が止まっています。保守事業者に連絡してください。
      Metrics:
        - {Id: stalled, Expression: "IF(FILL(tried, 0) == 0, age, 0)"}
        - Id: age
          ReturnData: false
          MetricStat:
            Metric: {Namespace: AWS/SQS, MetricName: ApproximateAgeOfOldestMessage, Dimensions: [{Name: QueueName, Value: !GetAtt DeliverQueue.QueueName}]}
            Stat: Maximum
            Period: 60
        - Id: tried
          ReturnData: false
          MetricStat:
            Metric: {Namespace: AWS/SQS, MetricName: NumberOfMessagesReceived, Dimensions: [{Name: QueueName, Value: !GetAtt DeliverQueue.QueueName}]}
            Stat: Sum
            Period: 60
      EvaluationPeriods: 7 # longer than the longest wait between two tries

  FeedFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/feed
      Environment:
        Variables:
          DELIVERIES_TABLE: !Ref DeliveriesTable
          FEED_QUEUE: !Ref FeedQueue
          RETENTION_DAYS: !Ref RetentionDays
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt FeedQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt FeedDeadLetters.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: !GetAtt DeliveriesTable.Arn

  FeedSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt FeedQueue.Arn
      FunctionName: !Ref FeedFunction
      BatchSize: 10
      FunctionResponseTypes: [ReportBatchItemFailures]

  FeedQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: *busy-fifo-queue
      RedrivePolicy: {deadLetterTargetArn: !GetAtt FeedDeadLetters.Arn, maxReceiveCount: 200}

  FeedDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  FeedDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: feed で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt FeedDeadLetters.QueueName}]

  FeedDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: フィードへの掲載が2分以上遅れています。保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt FeedQueue.QueueName}]
      Threshold: 120

  # --- Telling staff ---

  # Notices on their way to each address, and who has answered them.
  StaffTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}

  # Watches' e-mail addresses and mobile numbers. The hub subscribes them.
  WatchesTopic:
    Type: AWS::SNS::Topic
    Properties:
      DisplayName: Noroshi
      KmsMasterKeyId: !Ref TopicKey

  NoStaffAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 職員向けのトピックに、確認済みの購読者がいません。通知もアラームも職員に届きません。
      Namespace: Noroshi
      MetricName: StaffSubscribers
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Maximum
      Period: 300
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: ignore

  NotifyFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/notify
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 10, !Ref AWS::NoValue]
      Environment:
        Variables:
          GROUND: !Ref Ground
          NOTIFY_QUEUE: !Ref NotifyQueue
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
          STAFF_TABLE: !Ref StaffTable
          TELL_QUEUE: !Ref TellQueue
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt NotifyQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyDeadLetters.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: !GetAtt TracesTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt SettingsTable.Arn
            - {Effect: Allow, Action: [dynamodb:PutItem], Resource: !GetAtt StaffTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage, sqs:SendMessageBatch], Resource: !GetAtt TellQueue.Arn}

  NotifySource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt NotifyQueue.Arn
      FunctionName: !Ref NotifyFunction
      BatchSize: 10
      ScalingConfig: {MaximumConcurrency: 10}
      FunctionResponseTypes: [ReportBatchItemFailures]

  NotifyQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      VisibilityTimeout: 30
      RedrivePolicy: {deadLetterTargetArn: !GetAtt NotifyDeadLetters.Arn, maxReceiveCount: 200}

  NotifyDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters

  NotifyDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: notify で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt NotifyDeadLetters.QueueName}]

  NotifyDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 職員への通知が1分以上止まっています。コンソールで現況とメールを直接確認してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt NotifyQueue.QueueName}]
      Threshold: 60

  TellFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/tell
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 10, !Ref AWS::NoValue]
      Environment:
        Variables:
          ACKNOWLEDGE_WITHIN_MINUTES: !Ref AcknowledgeWithinMinutes
          API_URL: !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/v1"
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DOMAIN: !Ref Domain
          GROUND: !Ref Ground
          MAIL_TABLE: !Ref MailTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          STAFF_TABLE: !Ref StaffTable
          STAFF_TOPIC: !Ref StaffTopic
          TELL_QUEUE: !Ref TellQueue
          TRACES_TABLE: !Ref TracesTable
          WATCHES_TOPIC: !Ref WatchesTopic
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt TellQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt TellDeadLetters.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt StaffTable.Arn
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt SettingsTable.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem], Resource: !GetAtt TracesTable.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt MailTable.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
            - {Effect: Allow, Action: [sns:Publish], Resource: [!Ref StaffTopic, !Ref WatchesTopic]}
            - *use-the-topic-key

  TellSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt TellQueue.Arn
      FunctionName: !Ref TellFunction
      BatchSize: 1
      ScalingConfig: {MaximumConcurrency: 10}
      FunctionResponseTypes: [ReportBatchItemFailures]

  # One group for each address, so that one sender paces all that the address gets.
  TellQueue:
    Type: AWS::SQS::Queue
    Properties:
      FifoQueue: true
      SqsManagedSseEnabled: true
      VisibilityTimeout: 30
      RedrivePolicy: {deadLetterTargetArn: !GetAtt TellDeadLetters.Arn, maxReceiveCount: 400}

  TellDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  TellDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: tell で処理できないメッセージがあります。警報や通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt TellDeadLetters.QueueName}]

  TellDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 職員への通知が2分以上届いていない通知先があります。コンソールで現況とメールを直接確認してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt TellQueue.QueueName}]
      Threshold: 120

  ChaseFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/chase
      EventInvokeConfig: {MaximumRetryAttempts: 0} # the next minute is the retry
      Environment:
        Variables:
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          STAFF_TABLE: !Ref StaffTable
      Policies:
        - Statement:
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:DeleteItem], Resource: !GetAtt StaffTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  # --- Early warning for facilities ---

  # Facilities with their secrets, recent quakes, and the signals sent.
  FacilitiesTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}

  FacilitiesTopic:
    Type: AWS::SNS::Topic
    Properties:
      KmsMasterKeyId: !Ref TopicKey

  SignalFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/signal
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 20, !Ref AWS::NoValue]
      MemorySize: 1769 # one whole vCPU, for the handshakes
      Timeout: 7
      AutoPublishAlias: current
      AutoPublishAliasAllProperties: true
      ProvisionedConcurrencyConfig: !If
        - KeepSignalWarm
        - {ProvisionedConcurrentExecutions: !Ref WarmSignalInstances}
        - !Ref AWS::NoValue
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          FACILITIES_TABLE: !Ref FacilitiesTable
          FACILITIES_TOPIC: !Ref FacilitiesTopic
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SIGNAL_QUEUE: !Ref SignalQueue
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt SignalQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt SignalDeadLetters.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem], Resource: !GetAtt FacilitiesTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/messages/*"}
            - Effect: Allow
              Action: [sqs:SendMessage, sqs:SendMessageBatch]
              Resource: [!GetAtt SignalQueue.Arn, !GetAtt NotifyQueue.Arn]
            - {Effect: Allow, Action: [sns:Publish, sns:PublishBatch], Resource: !Ref FacilitiesTopic}
            - *use-the-topic-key

  SignalSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt SignalQueue.Arn
      FunctionName: !Ref SignalFunction.Alias
      BatchSize: 1
      ScalingConfig: {MaximumConcurrency: 20}
      FunctionResponseTypes: [ReportBatchItemFailures]

  SignalQueue:
    Type: AWS::SQS::Queue
    Properties:
      FifoQueue: true
      SqsManagedSseEnabled: true
      VisibilityTimeout: 8
      RedrivePolicy: {deadLetterTargetArn: !GetAtt SignalDeadLetters.Arn, maxReceiveCount: 600}

  SignalDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  SignalDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: signal で処理できないメッセージがあります。施設に信号が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt SignalDeadLetters.QueueName}]

  SignalDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 施設への信号の再送が1分以上終わっていません。施設と保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt SignalQueue.QueueName}]
      Threshold: 60

  HeartbeatFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/heartbeat
      Timeout: 55
      EventInvokeConfig: {MaximumRetryAttempts: 0} # the next minute is the retry
      Environment:
        Variables:
          FACILITIES_TABLE: !Ref FacilitiesTable
          FACILITIES_TOPIC: !Ref FacilitiesTopic
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringEquals": {dynamodb:LeadingKeys: [DUTY]}}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:PutItem], Resource: !GetAtt FacilitiesTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}
            - {Effect: Allow, Action: [sns:Publish, sns:PublishBatch], Resource: !Ref FacilitiesTopic}
            - *use-the-topic-key
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  # --- Drills ---

  # Runs of drills.
  DrillsTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  DrillMachine:
    Type: AWS::Serverless::StateMachine
    Properties:
      DefinitionUri: functions/drill.asl.json
      DefinitionSubstitutions:
        PlayFunction: !GetAtt PlayFunction.Arn
        ReportFunction: !GetAtt ReportFunction.Arn
      Policies:
        - Statement:
            - {Effect: Allow, Action: [lambda:InvokeFunction], Resource: [!GetAtt PlayFunction.Arn, !GetAtt ReportFunction.Arn]}

  # Its role can archive only drill messages, so it cannot publish any other.
  PlayFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/play
      Timeout: 120
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DRILLS_TABLE: !Ref DrillsTable
          FACILITIES_TABLE: !Ref FacilitiesTable
          FACILITIES_TOPIC: !Ref FacilitiesTopic
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
          SIGNAL_QUEUE: !Ref SignalQueue
          TRACES_TABLE: !Ref TracesTable
          VALIDATE_QUEUE: !Ref ValidateQueue
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt DrillsTable.Arn
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:BatchGetItem], Resource: !GetAtt DocumentsTable.Arn}
            - {Effect: Allow, Action: [dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [dynamodb:PutItem], Resource: !GetAtt TracesTable.Arn}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["drill-*"]}}
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: !GetAtt SettingsTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: [DUTY, "REGISTERS#*"]}}
            - Effect: Allow
              Action: [s3:PutObject]
              Resource:
                - !Sub "${ArchiveBucket.Arn}/originals/drill-*"
                - !Sub "${ArchiveBucket.Arn}/messages/drill-*"
            - Effect: Allow
              Action: [s3:GetObject]
              Resource: [!Sub "${ArchiveBucket.Arn}/scenarios/*", !Sub "${ArchiveBucket.Arn}/messages/drill-*"]
            - Effect: Allow
              Action: [sqs:SendMessage, sqs:SendMessageBatch]
              Resource: [!GetAtt ValidateQueue.Arn, !GetAtt SignalQueue.Arn]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt FacilitiesTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem]
              Resource: !GetAtt FacilitiesTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["drill#*"]}}
            - {Effect: Allow, Action: [sns:Publish, sns:PublishBatch], Resource: !Ref FacilitiesTopic}
            - *use-the-topic-key

  ReportFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/report
      Timeout: 600
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DRILLS_TABLE: !Ref DrillsTable
          NOTIFY_QUEUE: !Ref NotifyQueue
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
          SUBSCRIBERS_TABLE: !Ref SubscribersTable
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem]
              Resource: !GetAtt DrillsTable.Arn
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !GetAtt SubscribersTable.Arn
            - Effect: Allow
              Action: [dynamodb:Query]
              Resource:
                - !GetAtt CurrentTable.Arn
                - !GetAtt DeliveriesTable.Arn
                - !GetAtt SettingsTable.Arn
                - !GetAtt TracesTable.Arn
            - {Effect: Allow, Action: [dynamodb:BatchGetItem], Resource: !GetAtt DeliveriesTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/scenarios/*"}
            - {Effect: Allow, Action: [s3:PutObject], Resource: !Sub "${ArchiveBucket.Arn}/reports/*"}
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt NotifyQueue.Arn}

  DrillFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 訓練の自動実行が途中で止まりました。本番の配信には影響しません。
      Namespace: AWS/States
      MetricName: ExecutionsFailed
      Dimensions: [{Name: StateMachineArn, Value: !Ref DrillMachine}]
      Statistic: Sum
      Period: 60

  # --- The console ---

  UserPool:
    Type: AWS::Cognito::UserPool
    <<: *kept
    Properties:
      DeletionProtection: ACTIVE
      MfaConfiguration: OPTIONAL # the console function is the only way in, and holds staff to SecondFactor
      EnabledMfas: [SOFTWARE_TOKEN_MFA]
      AdminCreateUserConfig: {AllowAdminCreateUserOnly: true}
      AccountRecoverySetting: {RecoveryMechanisms: [{Name: admin_only, Priority: 1}]}
      UsernameConfiguration: {CaseSensitive: false}
      Policies:
        PasswordPolicy:
          {MinimumLength: 12, RequireLowercase: false, RequireUppercase: false, RequireNumbers: false, RequireSymbols: false}
      Schema:
        - {Name: organisation, AttributeDataType: String, Mutable: true}
        - {Name: office, AttributeDataType: String, Mutable: true}
        - {Name: modes, AttributeDataType: String, Mutable: true}

  UserPoolClient:
    Type: AWS::Cognito::UserPoolClient
    Properties:
      UserPoolId: !Ref UserPool
      ExplicitAuthFlows: [ALLOW_ADMIN_USER_PASSWORD_AUTH, ALLOW_REFRESH_TOKEN_AUTH]
      PreventUserExistenceErrors: ENABLED
      ReadAttributes: ["custom:organisation", "custom:office", "custom:modes"]
      WriteAttributes: [locale] # left out, it would let users change their own organisation and modes
      IdTokenValidity: 10
      RefreshTokenValidity: 7
      TokenValidityUnits: {IdToken: minutes, RefreshToken: days}

  ViewerGroup:
    Type: AWS::Cognito::UserPoolGroup
    Properties: {UserPoolId: !Ref UserPool, GroupName: viewer}

  PublisherGroup:
    Type: AWS::Cognito::UserPoolGroup
    Properties: {UserPoolId: !Ref UserPool, GroupName: publisher}

  ApproverGroup:
    Type: AWS::Cognito::UserPoolGroup
    Properties: {UserPoolId: !Ref UserPool, GroupName: approver}

  AdminGroup:
    Type: AWS::Cognito::UserPoolGroup
    Properties: {UserPoolId: !Ref UserPool, GroupName: admin}

  ConsoleFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/console
      Environment:
        Variables:
          CORS_ORIGINS: !Ref CorsOrigins
          DOMAIN: !Ref Domain
          INUNDATION_TILE_URL: !Ref InundationTileUrl
          MAP_TILE_URL: !Ref MapTileUrl
          OPERATOR: !Ref Operator
          PORTAL: !Ref Portal
          RETENTION_DAYS: !Ref RetentionDays
          SECOND_FACTOR: !Ref SecondFactor
          USER_POOL: !Ref UserPool
          USER_POOL_CLIENT: !Ref UserPoolClient
          USER_POOL_ISSUER: !Sub "https://cognito-idp.${AWS::Region}.amazonaws.com/${UserPool}"
      Policies:
        - Statement:
            - Effect: Allow
              Action: [cognito-idp:AdminInitiateAuth, cognito-idp:AdminRespondToAuthChallenge]
              Resource: !GetAtt UserPool.Arn
      Events:
        Page: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /console}}
        Files: {Type: Api, Properties: {RestApiId: !Ref Api, Method: get, Path: "/console/{proxy+}"}}
        FilesOtherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/console/{proxy+}"}}
        SignIn: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /sessions}}
        Enrol: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /sessions/second-factor}}
        Renew: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /sessions/renewal}}

  # --- The evacuation guide, and Web Push ---

  # Evacuation sites, coastlines and push subscriptions.
  GuideTable:
    Type: AWS::DynamoDB::Table
    <<: *kept
    Properties:
      <<: *table

  PushSecret:
    Type: AWS::SecretsManager::Secret
    <<: *kept
    Properties:
      Description: The Web Push key is derived from this. Changing it ends every browser's subscription.
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  GuideFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/guide
      Timeout: 10
      ReservedConcurrentExecutions: !If [HasRoomToReserve, !Ref GuideConcurrency, !Ref AWS::NoValue]
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CORS_ORIGINS: !Ref CorsOrigins
          CURRENT_TABLE: !Ref CurrentTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          ELEVATION_TILE_URL: !Ref ElevationTileUrl
          GUIDE_TABLE: !Ref GuideTable
          INUNDATION_TILE_URL: !Ref InundationTileUrl
          MAP_TILE_URL: !Ref MapTileUrl
          OPERATOR: !Ref Operator
          PORTAL: !Ref Portal
          PORTAL_BUCKET: !Ref PortalBucket
          PUSH_SECRET: !Ref PushSecret
          RETENTION_DAYS: !Ref RetentionDays
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - Statement:
            - Effect: Allow
              Action: [s3:GetObject, s3:ListBucket]
              Resource: [!GetAtt PortalBucket.Arn, !Sub "${PortalBucket.Arn}/*"]
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt GuideTable.Arn}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !GetAtt GuideTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["PUSH#*"]}}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt PushSecret.Id}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt DrillsTable.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem], Resource: !GetAtt TracesTable.Arn}
      Events:
        Page: {Type: Api, Properties: {RestApiId: !Ref Api, Method: get, Path: /guide}}
        PageOtherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /guide}}
        Read: {Type: Api, Properties: {RestApiId: !Ref Api, Method: get, Path: "/guide/{proxy+}"}}
        ReadOtherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/guide/{proxy+}"}}
        Ask: {Type: Api, Properties: {RestApiId: !Ref Api, Method: get, Path: "/guide/api/{proxy+}"}}
        Otherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/guide/api/{proxy+}"}}
        Portal: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /portal}}
        PortalFile: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: "/portal/{proxy+}"}}

  # Apart from the guide, because it waits for tile servers, and the warning must not wait with it.
  PlaceFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/place
      Timeout: 10
      ReservedConcurrentExecutions: !If [HasRoomToReserve, 100, !Ref AWS::NoValue]
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CORS_ORIGINS: !Ref CorsOrigins
          CURRENT_TABLE: !Ref CurrentTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          ELEVATION_TILE_URL: !Ref ElevationTileUrl
          GUIDE_TABLE: !Ref GuideTable
          INUNDATION_TILE_URL: !Ref InundationTileUrl
          OPERATOR: !Ref Operator
          RETENTION_DAYS: !Ref RetentionDays
          TRACES_TABLE: !Ref TracesTable
      Policies:
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: [!GetAtt GuideTable.Arn, !GetAtt DrillsTable.Arn]
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem], Resource: !GetAtt TracesTable.Arn}
      Events:
        Place: {Type: Api, Properties: {RestApiId: !Ref Api, Method: post, Path: /guide/api/place}}
        PlaceOtherwise: {Type: Api, Properties: {RestApiId: !Ref Api, Method: any, Path: /guide/api/place}}

  PushFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/push
      RecursiveLoop: Allow # each page of subscribers queues the next, and Lambda would stop that at 16
      Environment:
        Variables:
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DRILLS_TABLE: !Ref DrillsTable
          GUIDE_TABLE: !Ref GuideTable
          PUSH_QUEUE: !Ref PushQueue
          PUSH_SECRET: !Ref PushSecret
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt PushQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt PushDeadLetters.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt GuideTable.Arn}
            - Effect: Allow
              Action: [dynamodb:DeleteItem]
              Resource: !GetAtt GuideTable.Arn
              Condition: {"ForAllValues:StringLike": {dynamodb:LeadingKeys: ["PUSH#*"]}}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:PutItem], Resource: !GetAtt DeliveriesTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage, sqs:SendMessageBatch], Resource: !GetAtt PushQueue.Arn}
            - {Effect: Allow, Action: [secretsmanager:GetSecretValue], Resource: !GetAtt PushSecret.Id}
            - {Effect: Allow, Action: [dynamodb:GetItem], Resource: !GetAtt SettingsTable.Arn}
            - {Effect: Allow, Action: [dynamodb:BatchGetItem, dynamodb:Query], Resource: !GetAtt CurrentTable.Arn}
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt DrillsTable.Arn}

  PushSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt PushQueue.Arn
      FunctionName: !Ref PushFunction
      BatchSize: 10 # sent side by side
      ScalingConfig: {MaximumConcurrency: !If [HasRoomToReserve, 150, 2]} # a coast's subscribers must leave room for the pipeline
      FunctionResponseTypes: [ReportBatchItemFailures]

  PushQueue:
    Type: AWS::SQS::Queue
    Properties:
      <<: *busy-fifo-queue
      RedrivePolicy: {deadLetterTargetArn: !GetAtt PushDeadLetters.Arn, maxReceiveCount: 200}

  PushDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  PushDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: push で処理できないメッセージがあります。住民向けページと避難ガイドの通知が届いていないおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt PushDeadLetters.QueueName}]

  PushDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 住民向けページと避難ガイドの通知が5分以上遅れています。保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt PushQueue.QueueName}]
      Threshold: 300

  # --- The residents' portal ---

  PortalBucket:
    Type: AWS::S3::Bucket
    <<: *kept
    Properties:
      BucketEncryption: # with a KMS key an ETag would not be the file's MD5, and every file would seem changed
        ServerSideEncryptionConfiguration: [{ServerSideEncryptionByDefault: {SSEAlgorithm: AES256}}]
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true

  PortalBucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref PortalBucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: {Service: cloudfront.amazonaws.com}
            Action: s3:GetObject
            Resource: !Sub "${PortalBucket.Arn}/*"
            Condition: {StringEquals: {aws:SourceArn: !Sub "arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Cdn}"}}

  # One host for the whole hub. The portal comes from the bucket, the guide is cached, and the rest passes through.
  Cdn:
    Type: AWS::CloudFront::Distribution
    Properties:
      DistributionConfig:
        Enabled: true
        HttpVersion: http2and3
        IPV6Enabled: true
        PriceClass: PriceClass_200 # the cheapest that has Japan
        DefaultRootObject: portal
        Aliases: !If [HasDomain, [!Ref Domain], !Ref AWS::NoValue]
        ViewerCertificate: !If
          - HasDomain
          - {AcmCertificateArn: !Ref DomainCertificate, SslSupportMethod: sni-only, MinimumProtocolVersion: TLSv1.2_2021}
          - {CloudFrontDefaultCertificate: true}
        Origins:
          - Id: bucket
            DomainName: !GetAtt PortalBucket.RegionalDomainName
            OriginAccessControlId: !Ref CdnAccess
            S3OriginConfig: {OriginAccessIdentity: ""}
          - Id: api
            DomainName: !Sub "${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}"
            OriginPath: /v1
            CustomOriginConfig: {OriginProtocolPolicy: https-only, OriginSSLProtocols: [TLSv1.2]}
        OriginGroups: # so that a mistyped address gets a page in words, and not S3's XML
          Quantity: 1
          Items:
            - Id: bucket-or-api
              FailoverCriteria: {StatusCodes: {Quantity: 2, Items: [403, 404]}}
              Members: {Quantity: 2, Items: [{OriginId: bucket}, {OriginId: api}]}
        CacheBehaviors:
          - PathPattern: /portal/*
            TargetOriginId: !If [HasPortal, bucket-or-api, api]
            ViewerProtocolPolicy: redirect-to-https
            AllowedMethods: [GET, HEAD, OPTIONS]
            Compress: true
            CachePolicyId: !Ref CdnCaching
            ResponseHeadersPolicyId: !Ref CdnOpenData
          - PathPattern: /guide/*
            TargetOriginId: api
            ViewerProtocolPolicy: redirect-to-https
            AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
            Compress: true
            CachePolicyId: !Ref CdnCaching
            OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac # AWS's AllViewerExceptHostHeader
        DefaultCacheBehavior:
          TargetOriginId: api
          ViewerProtocolPolicy: redirect-to-https
          AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
          CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad # AWS's CachingDisabled
          OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac

  CdnAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        Name: !Sub "${AWS::StackName}-${AWS::Region}" # CloudFront's names are global, and a standby may share the account
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  # For as long as each answer says, and not at all if it says nothing.
  CdnCaching:
    Type: AWS::CloudFront::CachePolicy
    Properties:
      CachePolicyConfig:
        Name: !Sub "${AWS::StackName}-${AWS::Region}"
        MinTTL: 0
        DefaultTTL: 0
        MaxTTL: 3600
        ParametersInCacheKeyAndForwardedToOrigin:
          EnableAcceptEncodingGzip: true
          EnableAcceptEncodingBrotli: true
          CookiesConfig: {CookieBehavior: none}
          HeadersConfig: {HeaderBehavior: none}
          QueryStringsConfig: {QueryStringBehavior: whitelist, QueryStrings: [mode]}

  CdnOpenData:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Sub "${AWS::StackName}-${AWS::Region}"
        CorsConfig:
          AccessControlAllowCredentials: false
          AccessControlAllowHeaders: {Items: ["*"]}
          AccessControlAllowMethods: {Items: [GET, HEAD]}
          AccessControlAllowOrigins: {Items: ["*"]}
          AccessControlExposeHeaders: {Items: [ETag, Date, Age]}
          OriginOverride: true
        SecurityHeadersConfig: {ContentTypeOptions: {Override: true}}

  PortalFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/portal
      MemorySize: 1769 # one whole vCPU, for a prefecture's pages in eight languages
      Timeout: 55
      Environment:
        Variables:
          API_URL: !Sub "https://${Cdn.DomainName}"
          ARCHIVE_BUCKET: !Ref ArchiveBucket
          CURRENT_TABLE: !Ref CurrentTable
          DELIVERIES_TABLE: !Ref DeliveriesTable
          DOCUMENTS_TABLE: !Ref DocumentsTable
          DOMAIN: !Ref Domain
          DRILLS_TABLE: !Ref DrillsTable
          GROUND: !Ref Ground
          JMA_FEED_URL: !Ref JmaFeedUrl
          MAP_TILE_URL: !Ref MapTileUrl
          OPERATOR: !Ref Operator
          PORTAL: !Ref Portal
          PORTAL_BUCKET: !Ref PortalBucket
          PORTAL_QUEUE: !Ref PortalQueue
          RETENTION_DAYS: !Ref RetentionDays
          SCORE_QUEUE: !Ref ScoreQueue
          SENDER: !Sub "${AWS::StackName}.${AWS::Region}.${AWS::AccountId}.noroshi"
          SETTINGS_TABLE: !Ref SettingsTable
          TRACES_TABLE: !Ref TracesTable
          VALIDATE_QUEUE: !Ref ValidateQueue
      Policies:
        - SQSPollerPolicy: {QueueName: !GetAtt PortalQueue.QueueName}
        - Statement:
            - {Effect: Allow, Action: [sqs:SendMessage], Resource: !GetAtt PortalDeadLetters.Arn}
            - Effect: Allow
              Action: [s3:GetObject, s3:PutObject, s3:DeleteObject, s3:ListBucket]
              Resource: [!GetAtt PortalBucket.Arn, !Sub "${PortalBucket.Arn}/*"]
            - {Effect: Allow, Action: [s3:GetObject], Resource: !Sub "${ArchiveBucket.Arn}/alerts/*"}
            - Effect: Allow
              Action: [dynamodb:BatchGetItem, dynamodb:Query]
              Resource: [!GetAtt CurrentTable.Arn, !GetAtt DeliveriesTable.Arn, !GetAtt DocumentsTable.Arn]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:Query]
              Resource: [!GetAtt SettingsTable.Arn, !GetAtt DrillsTable.Arn, !GetAtt TracesTable.Arn]
            - {Effect: Allow, Action: [dynamodb:BatchGetItem], Resource: !GetAtt SettingsTable.Arn}
            - Effect: Allow
              Action: [sqs:GetQueueAttributes]
              Resource:
                - !GetAtt ValidateQueue.Arn
                - !GetAtt ValidateDeadLetters.Arn
                - !GetAtt ScoreQueue.Arn
                - !GetAtt ScoreDeadLetters.Arn

  PortalSource:
    Type: AWS::Lambda::EventSourceMapping
    Properties:
      EventSourceArn: !GetAtt PortalQueue.Arn
      FunctionName: !Ref PortalFunction
      BatchSize: 10 # one prefecture's jobs are done as one
      ScalingConfig: {MaximumConcurrency: !If [HasRoomToReserve, 50, 2]}
      FunctionResponseTypes: [ReportBatchItemFailures]

  PortalQueue:
    Type: AWS::SQS::Queue
    Properties:
      FifoQueue: true
      DeduplicationScope: messageGroup
      FifoThroughputLimit: perMessageGroupId
      SqsManagedSseEnabled: true
      VisibilityTimeout: 60
      RedrivePolicy: {deadLetterTargetArn: !GetAtt PortalDeadLetters.Arn, maxReceiveCount: 200}

  PortalDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      <<: *dead-letters
      FifoQueue: true

  PortalDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *dead-letters-alarm
      AlarmDescription: portal で処理できないメッセージがあります。住民向けページが古いままのおそれがあります。
      Dimensions: [{Name: QueueName, Value: !GetAtt PortalDeadLetters.QueueName}]

  PortalDelayedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *delay-alarm
      AlarmDescription: 住民向けページの更新が2分以上遅れています。保守事業者に連絡してください。
      Dimensions: [{Name: QueueName, Value: !GetAtt PortalQueue.QueueName}]
      Threshold: 120

  RefreshFunction:
    Type: AWS::Serverless::Function
    Properties:
      CodeUri: functions/refresh
      EventInvokeConfig: {MaximumRetryAttempts: 0} # the next minute is the retry
      Environment:
        Variables:
          GROUND: !Ref Ground
          OPERATOR: !Ref Operator
          PORTAL: !Ref Portal
          PORTAL_BUCKET: !Ref PortalBucket
          PORTAL_QUEUE: !Ref PortalQueue
          RETENTION_DAYS: !Ref RetentionDays
          SETTINGS_TABLE: !Ref SettingsTable
      Policies:
        - Statement:
            - {Effect: Allow, Action: [s3:ListBucket], Resource: !GetAtt PortalBucket.Arn}
            - {Effect: Allow, Action: [dynamodb:GetItem, dynamodb:Query], Resource: !GetAtt SettingsTable.Arn}
            - {Effect: Allow, Action: [sqs:SendMessage, sqs:SendMessageBatch], Resource: !GetAtt PortalQueue.Arn}
      Events:
        Tick: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}

  # --- The functions' own errors and throttles, and the dashboard ---

  # A time-out or a failed start reaches none of the hub's own metrics. One alarm takes at most ten functions.
  # The guide's two are throttled on purpose, and a drill has an alarm of its own.
  WarningErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 警報を処理する関数が異常終了しました。自動でやり直しますが、続くときは保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: poll, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref PollFunction}]}}}
        - {Id: ingest, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref IngestFunction}]}}}
        - {Id: validate, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref ValidateFunction}]}}}
        - {Id: score, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref ScoreFunction}]}}}
        - {Id: route, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref RouteFunction}]}}}
        - {Id: dispatch, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref DispatchFunction}]}}}
        - {Id: notify, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref NotifyFunction}]}}}
        - {Id: tell, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref TellFunction}]}}}
        - {Id: chase, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref ChaseFunction}]}}}
        - {Id: signal, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref SignalFunction}]}}}

  WarningThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 警報を処理する関数が同時実行数の上限で待たされています。保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: poll, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref PollFunction}]}}}
        - {Id: ingest, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref IngestFunction}]}}}
        - {Id: validate, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref ValidateFunction}]}}}
        - {Id: score, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref ScoreFunction}]}}}
        - {Id: route, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref RouteFunction}]}}}
        - {Id: dispatch, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref DispatchFunction}]}}}
        - {Id: notify, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref NotifyFunction}]}}}
        - {Id: tell, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref TellFunction}]}}}
        - {Id: chase, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref ChaseFunction}]}}}
        - {Id: signal, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref SignalFunction}]}}}

  ServiceErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 配信・画面・定期処理の関数が異常終了しました。続くときは保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: deliver, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref DeliverFunction}]}}}
        - {Id: feed, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref FeedFunction}]}}}
        - {Id: push, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref PushFunction}]}}}
        - {Id: heartbeat, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref HeartbeatFunction}]}}}
        - {Id: watch, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref WatchFunction}]}}}
        - {Id: remind, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref RemindFunction}]}}}
        - {Id: admin, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref AdminFunction}]}}}
        - {Id: query, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref QueryFunction}]}}}
        - {Id: console, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref ConsoleFunction}]}}}
        - {Id: redrive, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref RedriveFunction}]}}}

  ServiceThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 配信・画面・定期処理の関数が同時実行数の上限で待たされています。保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: deliver, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref DeliverFunction}]}}}
        - {Id: feed, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref FeedFunction}]}}}
        - {Id: push, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref PushFunction}]}}}
        - {Id: heartbeat, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref HeartbeatFunction}]}}}
        - {Id: watch, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref WatchFunction}]}}}
        - {Id: remind, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref RemindFunction}]}}}
        - {Id: admin, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref AdminFunction}]}}}
        - {Id: query, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref QueryFunction}]}}}
        - {Id: console, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref ConsoleFunction}]}}}
        - {Id: redrive, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref RedriveFunction}]}}}

  PortalErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 住民向けページを更新する関数が異常終了しました。続くときは保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: portal, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref PortalFunction}]}}}
        - {Id: refresh, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Errors, Dimensions: [{Name: FunctionName, Value: !Ref RefreshFunction}]}}}

  PortalThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      <<: *alarm
      AlarmDescription: 住民向けページを更新する関数が同時実行数の上限で待たされています。保守事業者に連絡してください。
      Metrics:
        - {Id: total, Expression: "SUM(FILL(METRICS(), 0))"}
        - {Id: portal, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref PortalFunction}]}}}
        - {Id: refresh, ReturnData: false, MetricStat: {Stat: Sum, Period: 60, Metric: {Namespace: AWS/Lambda, MetricName: Throttles, Dimensions: [{Name: FunctionName, Value: !Ref RefreshFunction}]}}}

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "受付と発信", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Noroshi", "MessagesAccepted", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "RevisionsPublished", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "MessagesRefused", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "緊急速報メール", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Noroshi", "MailsSent", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "MailsFailed", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "MailPaused", "service", "${AWS::StackName}", "mode", "live"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "回線とフィード", "region": "${AWS::Region}", "stat": "Sum", "period": 60, "metrics": [
              ["Noroshi", "LinkFailures", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "DeliveriesFailed", "service", "${AWS::StackName}", "mode", "live"],
              ["Noroshi", "LinkTests", "service", "${AWS::StackName}"],
              ["Noroshi", "JmaFeedsFresh", "service", "${AWS::StackName}"],
              ["Noroshi", "Failures", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "待ち時間（秒）", "region": "${AWS::Region}", "stat": "Maximum", "period": 60, "metrics": [
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${ValidateQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${ScoreQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${RouteQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${DispatchQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${DeliverQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${FeedQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${PushQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${PortalQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${SignalQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${TellQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${NotifyQueue.QueueName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "処理できなかったメッセージ", "region": "${AWS::Region}", "stat": "Maximum", "period": 60, "metrics": [
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${ValidateDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${ScoreDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${RouteDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DispatchDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DeliverDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${FeedDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${PushDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${PortalDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${SignalDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${TellDeadLetters.QueueName}"],
              ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${NotifyDeadLetters.QueueName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "発令から受付まで（秒）", "region": "${AWS::Region}", "stat": "Maximum", "period": 60, "metrics": [
              ["Noroshi", "OrderDelaySeconds", "service", "${AWS::StackName}", "mode", "live"]]}}
        ]}

Outputs:
  PortalUrl:
    Description: The address to give residents. The guide is at /guide/ on the same host.
    Value: !If [HasDomain, !Sub "https://${Domain}/portal/", !Sub "https://${Cdn.DomainName}/portal/"]
  CdnHost:
    Description: Point your own domain's CNAME or alias record here
    Value: !GetAtt Cdn.DomainName
  ApiUrl:
    Value: !Sub "https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/v1"
  UserPool:
    Description: Staff who may sign in to the console
    Value: !Ref UserPool
  AlertsTopic:
    Description: Every live revision
    Value: !Ref AlertsTopic
  DrillAlertsTopic:
    Description: Every drill and test revision
    Value: !Ref DrillAlertsTopic
  FacilitiesTopic:
    Description: Early-warning signals for facilities that chose the topic
    Value: !Ref FacilitiesTopic
  StaffTopic:
    Description: Notices and alarms for duty staff
    Value: !Ref StaffTopic
  AlarmsTopic:
    Description: Alarms, and their ends, for whoever maintains the hub
    Value: !Ref AlarmsTopic
  CarrierRoutes:
    Description: The secret that holds the carriers' routes
    Value: !Ref CarrierRoutes
