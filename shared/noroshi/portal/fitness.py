"""A shelter that was opened for a flood may stay open when an order comes for a landslide."""

from collections.abc import Sequence

from noroshi.model.portal import PublicShelter, TownSituation
from noroshi.model.register import RegisteredShelter
from noroshi.rules.desk.documents import is_chosen


def may_have_unfit_shelters(town: TownSituation) -> bool:
    return bool(town.shelters) and any(each.cause for each in town.orders)


def with_unfit_shelters_marked(town: TownSituation, registered: Sequence[RegisteredShelter]) -> TownSituation:
    hazards = {each.cause for each in town.orders}
    unfit = [each for each in registered if not hazards.isdisjoint(each.unfit_for)]

    def marked(site: PublicShelter) -> PublicShelter:
        own = next((each.unfit_for for each in unfit if is_chosen(each, site)), ())
        return site.but(unfit_for=tuple(each.value for each in own if each in hazards))

    return town.but(shelters=tuple(map(marked, town.shelters)))
