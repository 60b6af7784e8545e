"""What stands and what each phone has been told, kept plainly. It shares no code with the hub."""

from collections import Counter, defaultdict

COAST_WORDS = {0: "発表なし", 1: "津波予報", 2: "津波注意報", 3: "津波警報", 4: "大津波警報"}
ORDER_WORDS = {0: "解除", 3: "高齢者等避難", 4: "避難指示", 5: "緊急安全確保"}
SLOPE_WORDS = {0: "", 4: "土砂災害警戒情報", 5: "土砂災害特別警報"}
SAGAMI, TOKYO_BAY, SLOPE, DISTRICTS = "相模湾・三浦半島", "東京湾内湾", "鎌倉市", ("材木座", "長谷")
WORDS = {
    SAGAMI: COAST_WORDS,
    TOKYO_BAY: COAST_WORDS,
    SLOPE: SLOPE_WORDS,
    **dict.fromkeys(DISTRICTS, ORDER_WORDS),
}
AREAS = {"142042": (SAGAMI, SLOPE, *DISTRICTS), "142018": (SAGAMI, TOKYO_BAY)}
LEAST_MAILED = {SAGAMI: 3, TOKYO_BAY: 3, SLOPE: 4, **dict.fromkeys(DISTRICTS, 4)}


def stated_in(title, body):
    """Each area that a mail names, with the level's words and the height that it gives it."""
    lines = (line.split(" ") for line in body.splitlines())
    return {area: (words[0], words[1:]) if words else (title, []) for area, *words in lines if area in WORDS}


class World:
    def __init__(self):
        self.voices = defaultdict(dict)
        self.moves = Counter()
        self.lifted = set()
        self.told = {}
        self.excused = set()

    def level(self, area):
        return max((said[area][0] for said in self.voices.values() if area in said), default=0)

    def heights(self, area):
        worst = [
            said[area] for said in self.voices.values() if area in said and said[area][0] == self.level(area)
        ]
        return [f"高さ:{metres}m" for metres in [max((height for _, height in worst), default=0)] if metres]

    def hear(self, voice, said, lifts=()):
        """`said` is the voice's whole state: a level and a height for each area."""
        before = {area: self.level(area) for area in WORDS}
        self.voices[voice] = said
        self.moves.update(area for area in WORDS if self.level(area) != before[area])
        self.lifted = {area for area in self.lifted | set(lifts) if not self.level(area)}

    def ring(self, town, carrier, title, body):
        stated = stated_in(title, body)
        for area, (words, heights) in stated.items():
            is_true = (words, heights) == (WORDS[area][self.level(area)], self.heights(area))
            assert is_true, f"untrue: {area} is at {self.level(area)}: {title} {body}"
            assert self.level(area) or area in self.lifted, f"untrue: nobody lifted {area}: {body}"
        now = {
            (town, carrier, area): (self.level(area), self.heights(area), self.moves[area]) for area in stated
        }
        assert not now.items() <= self.told.items(), f"repeated: {carrier} in {town}: {title} {body}"
        self.told |= now

    def excuse(self, town, carrier, title, body):
        """Staff have stopped a mail, or have been told that it failed."""
        self.excused |= {(town, carrier, area, words) for area, (words, _) in stated_in(title, body).items()}

    def require_told(self, town, carrier, waiting):
        promised = {
            (area, words) for title, body in waiting for area, (words, _) in stated_in(title, body).items()
        }
        for area in (area for area in AREAS[town] if self.level(area) >= LEAST_MAILED[area]):
            level, last = self.level(area), self.told.get((town, carrier, area), (0,))[0]
            # The policy mails a tsunami's downgrade, but no other.
            enough = [n for n in WORDS[area] if n == level or (n > level and WORDS[area] is not COAST_WORDS)]
            is_excused = any((town, carrier, area, WORDS[area][n]) in self.excused for n in enough)
            assert last in enough or is_excused or (area, WORDS[area][level]) in promised, (
                f"untold: {carrier} in {town} lacks {area} at {level}"
            )
