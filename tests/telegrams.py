"""Telegrams in a line or two. Times are minutes after START."""

from datetime import datetime, timedelta

from noroshi.formats.jma import writer
from noroshi.formats.jma.writer import BASIS, HEAD, METEOROLOGY, SEISMOLOGY, CoastFacts, Heading
from noroshi.model.base import JST
from noroshi.model.terms import Mode
from noroshi.model.tsunami import TsunamiHeight, TsunamiLevel

START = datetime(2026, 11, 5, 10, 0, tzinfo=JST)
SAGAMI, TOKYO_BAY, IWATE = "330", "312", "210"
YOKOHAMA, YOKOSUKA, KAMAKURA = "141003", "142018", "142042"

_COASTS = {SAGAMI: "相模湾・三浦半島", TOKYO_BAY: "東京湾内湾", IWATE: "岩手県"}
_USUAL_HEIGHTS = {"forecast": "0.2m未満", "advisory": "1m", "warning": "3m", "major-warning": "10m"}


def at(minute):
    return START + timedelta(minutes=minute)


def heading(minute=0, **facts):
    return Heading(at=at(minute), **{"event": "20261105095700", "mode": Mode.LIVE, **facts})


def coast(code, level, previous="none", height=None, arrival=None):
    height = height or _USUAL_HEIGHTS.get(level)
    levels = TsunamiLevel(previous), TsunamiLevel(level)
    return CoastFacts(code, _COASTS[code], *levels, height and TsunamiHeight(height), arrival)


def forecast(*coasts, minute=0, **facts):
    return writer.tsunami_forecast(heading(minute, **facts), coasts)


def information(*coasts, minute=0, **facts):
    return writer.tsunami_information(heading(minute, **facts), coasts)


def sediment(status, minute=0, town=("1420400", "鎌倉市"), **facts):
    return writer.sediment_warning(heading(minute, event="神奈川県", **facts), [(*town, status)])


def weather(*kinds, title="気象特別警報・警報・注意報", minute=0, town="1420400", **facts):
    """Each kind is a code, a name and a status."""
    m = METEOROLOGY

    def block(kind_of_area, name, code):
        listed = [m.Kind(m.Name(words), m.Code(number), m.Status(status)) for number, words, status in kinds]
        item = m.Item(*listed, m.Area(m.Name(name), m.Code(code)))
        return m.Warning(item, type=f"気象警報・注意報（{kind_of_area}）")

    body = m.Body(block("府県予報区等", "神奈川県", "140000"), block("市町村等", TOWNS[town], town))
    return writer.telegram(title, heading(minute, event="", **facts), body)


def hypocentre(depth_km=10, condition=None):
    s = SEISMOLOGY
    place = s.Area(
        s.Name("相模湾"),
        s.Code("478", type="震央地名"),
        BASIS.Coordinate(f"+35.1+139.4-{depth_km * 1000}/", description="相模湾"),
    )
    remark = [s.Condition(condition)] if condition else []
    times = s.OriginTime(at(-3).isoformat()), s.ArrivalTime(at(-3).isoformat())
    return s.Earthquake(
        *times, *remark, s.Hypocenter(place), BASIS.Magnitude("6.8", type="Mj", description="Ｍ６．８")
    )


def intensity(level, area=("360", "神奈川県東部"), minute=0, **facts):
    s = SEISMOLOGY
    region = s.Area(s.Name(area[1]), s.Code(area[0]), s.MaxInt(level))
    prefecture = s.Pref(s.Name("神奈川県"), s.Code("14"), s.MaxInt(level), region)
    body = s.Body(hypocentre(), s.Intensity(s.Observation(s.MaxInt(level), prefecture)))
    return writer.telegram("震源・震度に関する情報", heading(minute, **facts), body)


def ungraded(title, minute=0, **facts):
    place = HEAD.Areas(
        HEAD.Area(HEAD.Name("神奈川県"), HEAD.Code("140000")), codeType="気象情報／府県予報区・細分区域等"
    )
    listed = HEAD.Information(HEAD.Item(HEAD.Kind(HEAD.Name(title)), place), type=title)
    return writer.telegram(title, heading(minute, **facts), METEOROLOGY.Body(), listed)


def edited(telegram, old, new):
    assert old.encode() in telegram
    return telegram.replace(old.encode(), new.encode())


TOWNS = {"1420400": "鎌倉市", "1420600": "小田原市", "2610000": "京都市", "2610100": "京都市北区"}
RAIN_2026, SEDIMENT_2026, SUMMARY_2026 = (
    f"気象警報・注意報（Ｒ０６）（{of}）" for of in ("大雨", "土砂", "集約通報")
)


def _place(maker, code, name=None):
    return maker.Area(maker.Name(name or TOWNS[code]), maker.Code(code))


def _listed(kind_of_block, name, code, *areas, of="気象情報／府県予報区・細分区域等", condition=None):
    kind = HEAD.Kind(HEAD.Name(name), HEAD.Condition(condition) if condition else HEAD.Code(code))
    places = HEAD.Areas(*(_place(HEAD, *each) for each in areas), codeType=of)
    return HEAD.Information(HEAD.Item(kind, places), type=kind_of_block)


def tornado(*towns, minute=0, sighted=False, title="竜巻注意情報（目撃情報付き）"):
    """For an hour, in these of Kamakura and Odawara. A sighting is in the east, where Kamakura is."""
    m = METEOROLOGY
    items = (m.Item(m.Kind(m.Code(str(int(c in towns)))), _place(m, c)) for c in ("1420400", "1420600"))
    seen = [_listed("竜巻注意情報（目撃情報あり）", "竜巻注意情報", "1", ("140010", "東部"))] * sighted
    body = m.Body(m.Warning(*items, type="竜巻注意情報（市町村等）"))
    return writer.telegram(title, heading(minute, event="", valid_until=at(minute + 60)), body, *seen)


def flood(stage, *towns, minute=0, breach=False):
    m, kind = METEOROLOGY, "浸水想定地区" + "（氾濫発生情報）" * breach
    places = (m.Area(m.Name("橋"), m.City(TOWNS[code]), m.CityCode(code)) for code in towns)
    body = m.Body(m.Warning(m.Item(m.Kind(m.Name(kind)), m.Areas(*places)), type="指定河川洪水予報"))
    blocks = (
        _listed("指定河川洪水予報（予報区域）", "洪水予報", stage, ("140099000200", "見本川")),
        _listed("指定河川洪水予報（府県予報区等）", "洪水予報", stage, ("140000", "神奈川県")),
    )
    return writer.telegram("指定河川洪水予報", heading(minute, event="140099000200"), body, *blocks)


def nankai(finding, minute=0):
    s = SEISMOLOGY
    body = s.Body(s.EarthquakeInfo(s.InfoSerial(s.Name(finding)), s.Text("見本です。")))
    return writer.telegram("南海トラフ地震臨時情報", heading(minute, event=f"2026110510{minute:04}"), body)


def heat(where, minute=0, kind="熱中症警戒アラート"):
    return writer.telegram(kind, heading(minute, event=str(minute), title=where + kind), METEOROLOGY.Body())


def weather_flash(tag, minute=0):
    block = _listed("情報タグ", "情報タグ", None, ("140010", "東部"), condition=tag)
    return writer.telegram("府県気象防災速報", heading(minute, event=str(minute)), METEOROLOGY.Body(), block)


def special_notice(code, minute=0):
    """33 is an emergency warning of rain, and 00 its end."""
    block = _listed("気象特別警報報知（府県予報区等）", "大雨特別警報", code, ("140000", "神奈川県"))
    return writer.telegram("気象特別警報報知", heading(minute, event=""), METEOROLOGY.Body(), block)


def volcano(code, name, minute=0):
    s = SEISMOLOGY

    def block(about, kind, number, place):
        item = s.Item(s.Kind(s.Name(kind), s.Code(number)), s.Areas(_place(s, *place)))
        return s.VolcanoInfo(item, type=f"噴火警報・予報（{about}）")

    towns = block("対象市町村等", "火口周辺警報", "04" if code == "21" else "02", ("1420600",))
    body = s.Body(block("対象火山", name, code, ("399", "見本山")), towns)
    return writer.telegram("噴火警報・予報", heading(minute, event="399"), body)


def shaking(title, region, town=None, minute=0, long_period=None, **facts):
    """In eastern Kanagawa, and in Kamakura if its intensity is given."""
    s = SEISMOLOGY
    city = [s.City(s.Name("鎌倉市"), s.Code("1420400"), s.MaxInt(town))] if town else []
    observed = s.MaxLgInt(long_period) if long_period else s.MaxInt(region)
    east = s.Area(s.Name("神奈川県東部"), s.Code("360"), observed, *city)
    return writer.telegram(title, heading(minute, **facts), s.Body(s.Intensity(s.Observation(s.Pref(east)))))
