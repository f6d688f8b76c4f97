#include "formats/tables/role_names.h"

#include <algorithm>
#include <array>

#include "base/text.h"
#include "formats/files/unicode_text.h"

namespace isolith {

WordList::WordList(const char* words) : words_(split(plain_letters(words), " ")) {}

bool WordList::has(std::string_view word) const { return std::ranges::find(words_, word) != words_.end(); }

// In each list: English and AGS, then Portuguese, Spanish and French, then Russian and Chinese.
const RoleNames& names_of(Role role) {
  constexpr const char* not_a_place =
      "orient normal size dim dimension inc origin min max end toe eoh bottom";
  constexpr const char* not_a_depth =
      "elev elevation rl z x y easting northing level altitude tvd tvdss ss subsea age cut water cota "
      "отметка абс 标高 高程";
  static const std::string not_of_a_hole =
      "bed beds bedding foliation cleavage schistosity vein lode reef seam layer strata formation contact "
      "joint fracture fault shear fold lineation plane structure structural struct slope ground terrain ";
  static const std::array<RoleNames, 10> names{{
      {"x", "eastings",
       "x xcollar collarx easting east eastings xcoord xcoordinate coordx xloc xlocation locationx xpt midx "
       "xc "
       "xcentre xcenter centroidx xutm utmx utme utmeast utmeasting collareast collareasting locanate "
       "localocx "
       "este leste xcolar colarx coordenadax coordenadaeste coordenadaleste coordeste coordleste coorde "
       "utmeste utmleste esteutm lesteutm estecollar est estant abscisse coordonneex coordonneeest utmest "
       "estutm "
       "восток х 东坐标 東坐標 东 東 横坐标",
       "easting восток восточная 東座標 东坐标 東坐標 横坐标", "e", not_a_place},
      {"y", "northings",
       "y ycollar collary northing north northings ycoord ycoordinate coordy yloc ylocation locationy ypt "
       "midy "
       "yc ycentre ycenter centroidy yutm utmy utmn utmnorth utmnorthing collarnorth collarnorthing locanatn "
       "localocy "
       "norte ycolar colary coordenaday coordenadanorte coordnorte coordn utmnorte norteutm nortecollar nord "
       "nordant ordonnee coordonneey coordonneenord utmnord nordutm "
       "север у 北坐标 北坐標 北 纵坐标",
       "northing север северная 北座標 北坐标 北坐標 纵坐标", "n nth", not_a_place},
      {"z", "elevations",
       "z zcollar collarz elevation elev rl zcoord zcoordinate coordz zloc zlocation locationz zpt midz zc "
       "zcentre zcenter centroidz zutm utmz collarrl collarelev collarelevation altitude locagl localocz "
       "groundlevel reducedlevel "
       "cota zcolar colarz cotacolar cotacollar coordenadaz elevacao elevacion altitud cote coordonneez "
       "отметка альтитуда 高程 标高 標高 海拔",
       "elevation rl altitude cota elevacao elevacion отметка альтитуда 高程 标高 標高 海拔",
       "mrl masl msnm ahd mahd aod maod elv gl kb",
       "orient normal size dim dimension inc origin min max end toe eoh bottom top base roof floor from to "
       "water wt swl bedrock basement seam hw fw кровли подошвы воды забоя 顶 底 水位",
       "height level alt h collarheight collarlevel groundheight surfacelevel hohe hoehe"},
      {"hole", "hole names",
       "bhid holeid dhid hole holename holeno holenumber drillhole drillholeid drillholename drillholenumber "
       "borehole boreholeid ddh dh well wellid wellname locaid "
       "furo sondaje sondagem furosondagem poco sondeo pozo taladro barreno perforacion sondage forage trou "
       "trouforage puits "
       "скважина скв выработка 钻孔编号 钻孔号 孔号 钻孔 钻孔名称 工程号 工程编号 井号 井名 鑽孔編號 孔號",
       "", "bh bore boring wellbore uwi скважины выработки 孔 井 鑽孔", "",
       "site siteid siteno sitename locid location locationid loca collar collarid station stationid api "
       "apinumber pointid"},
      {"from", "start depths",
       "from depthfrom fromdepth mfrom geolfrom sampfrom samplefrom startdepth topdepth depthtop top geoltop "
       "de desde profde profdesde profundidadede profundidaddesde profondeurde profinicial "
       "profundidadeinicial "
       "profundidadinicial profondeurdebut inicio debut topo depuis "
       "от кровля 自 从 起 起始深度 顶深 頂深 顶板深度 层顶深度",
       "",
       "fr frm start begin tops roof upper techo toit кровли начало 起始 开始 起点 顶 顶板 层顶 顶界 從 頂 "
       "上限",
       not_a_depth},
      {"to", "end depths",
       "to depthto todepth mto geolto sampto sampleto enddepth bottomdepth depthbottom basedepth bottom base "
       "geolbase "
       "ate hasta profate profhasta profundidadeate profundidadhasta profondeura proffinal profundidadefinal "
       "profundidadfinal profondeurfin fim fin jusqua para a "
       "до подошва 至 到 止 终止深度 底深 底板深度 层底深度",
       "",
       "end stop bot btm floor lower muro mur подошвы конец 终止 结束 终点 截止 底 底板 层底 底界 下限 終止",
       not_a_depth},
      {"depth", "survey depths",
       "at depth surveydepth atdepth depthat md measureddepth distance dist "
       "prof profundidade profundidad profondeur distancia "
       "глубина 深度 孔深 测深 井深",
       "depth profundidade profundidad profondeur глубина 深度", "dpth",
       "total max maximum final end eoh start from to top base bottom tvd vertical water от до кровли "
       "подошвы "
       "顶 底 起 止 终"},
      {"azimuth", "azimuths",
       "azimuth az azi azim azm brg bearing trueazimuth hornornt locaornt "
       "azimut azimute acimut rumo rumbo direcao direccion direction "
       "азимут 方位角 方位",
       "azimuth azi azim azm azimute acimut азимут 方位", "аз",
       (not_of_a_hole + "dip strike падения").c_str()},
      {"dip", "dips",
       "dip inclination incl inc plunge hornincl locaincl "
       "mergulho inclinacao inclinacion buzamiento manteo pendage inclinaison plongee plongement "
       "наклон зенит 倾角 傾角 天顶角 顶角 井斜角 井斜",
       "dip inclination zenith mergulho inclinacao inclinacion inclinaison наклона зенитный 倾角 傾角 天顶角",
       "angle deviation devi угол падения",
       (not_of_a_hole + "dir direction azimuth azi az азимут 方位").c_str()},
      {"thickness", "thicknesses",
       "thickness thick thk espessura espesor potencia epaisseur puissance мощность 厚度 层厚",
       "thickness espessura espesor epaisseur мощность 厚度", "", "true истинная 真"},
  }};
  return names.at(static_cast<std::size_t>(role));
}

const WordList& qualifying_words() {
  static const WordList words(
      "collar coord coords coordinate coordinates loc location pos position point pt mid centre center "
      "centroid utm mga amg gda agd wgs nad sad psad sirgas etrs epsg osgb bng nztm itm gk zone grid local "
      "mine map nat national regional world proj projected gps dgps rtk lidar dem dtm datum orig original "
      "final actual best adj corr corrected calc true mag magnetic survey surveyed surv hole dh bh drill "
      "drilling well ground surface surf site station sample samp interval int depth md measured downhole "
      "lith litho lithology geol geology assay strat formation fm unit layer bed seam pick marker company "
      "value of in m ft feet metres meters deg degrees asl amsl bgl mbgl "
      "cm mm inches lambert rgf ngf ign navd ngvd odn nhn "
      "colar coordenada coordenadas coordonnee boca prof profundidade profundidad profondeur de do da del du "
      "координата коорд устья устье абс абсолютная глубина интервал интервала замера слоя пласта м град "
      "坐标 坐標 座標 座标 地表 地面 鑽孔 孔口 井口 钻孔 测点 测量 测斜 分层 取样 深度 埋深 孔深 米 度");
  return words;
}

const WordList& direction_qualifiers() {
  static const WordList words(
      "collar hole dh bh ddh borehole drillhole drill drilled drilling well rig setup downhole survey "
      "surveyed "
      "surv gyro compass camera measured reading raw plan planned design proposed nominal start initial orig "
      "original final actual best avg average mean adj corr corrected calc true mag magnetic north tn gn mn "
      "grid local mine map nat national regional utm mga amg gda agd wgs nad sad psad sirgas etrs osgb bng "
      "nztm zone angle value from to horizontal vertical of in deg degrees gon grad "
      "colar boca furo sondaje sondeo pozo sondage forage verdadero verdadeiro magnetico de do da del du "
      "скважины ствола истинный магнитный град 钻孔 鑽孔 开孔 孔口 设计 测斜 磁 真 度");
  return words;
}

const WordList& describing_words() {
  static const WordList words(
      "error err accuracy acc precision uncertainty method source type date time year by comment comments "
      "sd std stdev var variance score residual offset delta diff difference change rate ratio flag count "
      "quality confidence reliability ppm ppb pct gpt дата 日期 误差");
  return words;
}

const WordList& labelling_words() {
  static const WordList words(
      "id no n° nr nro num number numero nome nombre nom name cod codigo code ident identifier ref "
      "номер имя название 编号 編號 号 號 名称 名稱");
  return words;
}

std::vector<std::string> name_words(std::string_view name) {
  std::string plain = plain_letters(name);
  for (std::size_t at; (at = plain.find("\xE2\x80\x99")) != std::string::npos;) plain.replace(at, 3, " ");
  auto words = split(plain, " \t\r\n_-.,:;/()[]{}#*'\"");
  std::erase(words, "");
  return words;
}

}  // namespace isolith
