"""What JMA calls for outside its scales of warnings: a megaquake caution, a heat alert, a rain band."""

from enum import Enum, StrEnum
from typing import Literal

from noroshi.model.detail import Detail


class CautionKind(StrEnum):
    """Each is JMA's own wording."""

    INVESTIGATION_ENDED = "南海トラフ地震臨時情報（調査終了）"
    INVESTIGATING = "南海トラフ地震臨時情報（調査中）"
    MEGAQUAKE_CAUTION = "南海トラフ地震臨時情報（巨大地震注意）"
    MEGAQUAKE_WARNING = "南海トラフ地震臨時情報（巨大地震警戒）"
    SUBSEQUENT_QUAKE = "北海道・三陸沖後発地震注意情報"
    HEAT = "熱中症警戒アラート"
    EXTREME_HEAT = "熱中症特別警戒アラート"
    RAIN_BAND_EXPECTED = "線状降水帯直前予測"
    RAIN_BAND = "線状降水帯発生"
    RECORD_RAIN = "記録的短時間大雨"
    SNOW_BURST = "短時間大雪"
    LONG_PERIOD_1 = "長周期地震動階級1"
    LONG_PERIOD_2 = "長周期地震動階級2"
    LONG_PERIOD_3 = "長周期地震動階級3"
    LONG_PERIOD_4 = "長周期地震動階級4"
    ERUPTION = "噴火速報"
    TORNADO_SIGHTED = "竜巻注意情報（目撃情報あり）"


class Caution(Detail):
    type: Literal["caution"] = "caution"
    kind: CautionKind

    def grades(self) -> tuple[Enum, ...]:
        return (self.kind,)
