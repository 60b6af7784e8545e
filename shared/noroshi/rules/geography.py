"""What a code tells by its digits alone, and so also for a code that the gazetteer does not know."""

from bisect import bisect_right
from functools import lru_cache

from noroshi.model.areas import Place, Scheme

# JMA numbers its areas prefecture by prefecture. Each entry is the first code of a run.
# fmt: off
_SEISMIC_RUNS = {
    100: 1, 200: 2, 210: 3, 220: 4, 230: 5, 240: 6, 250: 7, 300: 8, 310: 9, 320: 10, 330: 11, 340: 12,
    350: 13, 360: 14, 370: 15, 380: 16, 390: 17, 400: 18, 410: 19, 420: 20, 430: 21, 440: 22, 450: 23,
    460: 24, 500: 25, 510: 26, 520: 27, 530: 28, 540: 29, 550: 30, 560: 31, 570: 32, 580: 33, 590: 34,
    600: 36, 610: 37, 620: 38, 630: 39, 700: 35, 710: 40, 720: 41, 730: 42, 740: 43, 750: 44, 760: 45,
    770: 46, 800: 47,
}
_TSUNAMI_RUNS = {
    100: 1, 200: 2, 210: 3, 220: 4, 230: 5, 240: 6, 250: 7, 300: 8, 310: 12, 320: 13, 330: 14, 340: 15,
    350: 16, 360: 17, 370: 18, 380: 22, 390: 23, 400: 24, 500: 26, 510: 27, 520: 28, 530: 30, 540: 31,
    550: 32, 560: 33, 570: 34, 580: 36, 590: 37, 600: 38, 610: 39, 700: 35, 710: 40, 720: 41, 730: 42,
    740: 43, 750: 44, 760: 45, 770: 46, 800: 47,
}
# A designated city's wards take the codes that follow its own, up to the number given here.
_LAST_WARD = {
    "01100": 119, "04100": 119, "11100": 119, "12100": 119, "14100": 129, "14130": 149, "14150": 169,
    "15100": 119, "22100": 129, "22130": 149, "23100": 119, "26100": 119, "27100": 139, "27140": 159,
    "28100": 119, "33100": 119, "34100": 119, "40100": 129, "40130": 149, "43100": 119,
}
# fmt: on
_SHARED_COASTS = {"312": ("12", "13", "14"), "391": ("23", "24"), "712": ("40", "41", "42", "43")}

PREFECTURES = tuple(f"{number:02}" for number in range(1, 48))


def prefectures_of(place: Place) -> tuple[str, ...]:
    """Empty for a place whose code does not tell: a volcano, a river, the open sea."""
    match place.scheme:
        case Scheme.MUNICIPALITY | Scheme.DISTRICT | Scheme.SITE | Scheme.REGION:
            return (place.code[:2],) if place.code[:2] in PREFECTURES else ()
        case Scheme.TSUNAMI:
            return _SHARED_COASTS.get(place.code) or _run(_TSUNAMI_RUNS, place.code)
        case Scheme.SEISMIC:
            return _run(_SEISMIC_RUNS, place.code)
        case _:
            return ()


@lru_cache(maxsize=4096)
def city_of(five_digits: str) -> str:
    """The designated city that a ward belongs to. Any other municipality is its own."""
    for city, last in _LAST_WARD.items():
        if city < five_digits <= f"{city[:2]}{last}":
            return city
    return five_digits


def _run(runs: dict[int, int], code: str) -> tuple[str, ...]:
    if not (len(code) == 3 and code.isdecimal() and "100" <= code < "900"):
        return ()
    starts = list(runs)
    return (f"{runs[starts[bisect_right(starts, int(code)) - 1]]:02}",)
