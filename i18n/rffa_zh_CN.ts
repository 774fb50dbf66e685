<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
  <context>
    <name>rffa</name>
    <message>
      <location filename="../core/analysis/areas.py" />
      <location filename="../core/analysis/validation/validate.py" />
      <source>Whole network</source>
      <translation>全路网</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>The plan's lines have no geometry, so they lie in no region.</source>
      <translation>方案的线路没有几何图形，因此不在任何区域内。</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>Regions must be polygons, but {place} is not.</source>
      <translation>区域必须是面，但{place}不是。</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>Region {id}</source>
      <translation>区域{id}</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>Lines with no geometry are placed by the nearest known points: {count}.</source>
      <translation>没有几何图形的线路按最近的已知点定位：{count}条。</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <location filename="../core/planning/losses/hazards.py" />
      <source>No polygon of “{layer}” touches an open line. Check its position and its CRS.</source>
      <translation>“{layer}”中没有任何多边形与开通的线路相交。请检查其位置和坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>(in no area)</source>
      <translation>（不属于任何区域）</translation>
    </message>
    <message>
      <location filename="../core/analysis/areas.py" />
      <source>Features {features} of “{layer}” overlap earlier ones. What lies in several counts for the first.</source>
      <translation>“{layer}”的要素{features}与前面的要素重叠。重叠部分计入第一个要素。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <location filename="../core/planning/calibration/outcome.py" />
      <source>Overload goes from {before} t to {after} t.</source>
      <translation>超负荷量由{before}吨变为{after}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The volume changes on {count} of {total} arcs.</source>
      <translation>{total}个有向区段中，有{count}个运量发生变化。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Arcs added: {count}.</source>
      <translation>新增有向区段{count}个。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Arcs closed or removed: {count}.</source>
      <translation>封锁或撤除有向区段{count}个。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Most arcs of the two plans do not match. Arcs match by their end ids if both runs had them, and else by position.</source>
      <translation>两个方案的大部分区段无法对应。两次运行都有端点编号时按编号对应，否则按位置对应。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plans treat a lack of capacity differently, so their objectives do not compare.</source>
      <translation>两个方案对能力不足的处理方式不同，目标函数值不可比。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plans have different units or periods (UNIT, PERIOD). No figure is converted.</source>
      <translation>两个方案的单位或统计期不同（UNIT、PERIOD）。数值未作换算。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The objectives differ by less than the plans' own margins of proof, so the changes may come from the search alone. To keep them out, start from the base plan (START_PLAN).</source>
      <translation>两个方案的目标函数值之差小于各自的最优性间隙，这些变化可能只是搜索过程造成的。要排除其影响，请以基准方案作为初始方案（START_PLAN）。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Volumes, tonnes carried or not, and tonne-km are of these commodities alone: {names}. Costs and overload are of all freight, as it shares the lines.</source>
      <translation>运量、已运出和未运出的吨数以及货物周转量仅统计以下品类：{names}。各品类共用线路，因此费用和超负荷量按全部货物统计。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Neither plan leaves freight behind.</source>
      <translation>两个方案均无未运出的货物。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The tonnes not carried stay at {tonnes}.</source>
      <translation>未运出量不变，仍为{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The tonnes not carried rise by {change}, to {tonnes}.</source>
      <translation>未运出量增加{change}吨，达到{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The tonnes not carried fall by {change}, to {tonnes}.</source>
      <translation>未运出量减少{change}吨，降至{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The total cost stays at {cost}.</source>
      <translation>总费用不变，仍为{cost}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The total cost rises by {change} ({share}), to {cost}.</source>
      <translation>总费用增加{change}（{share}），达到{cost}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The total cost falls by {change} ({share}), to {cost}.</source>
      <translation>总费用减少{change}（{share}），降至{cost}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Both plans carry {tonnes} t.</source>
      <translation>两个方案的货运量均为{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plan carries {change} t more than the base, {tonnes} t in all.</source>
      <translation>本方案货运量为{tonnes}吨，比基准方案增加{change}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plan carries {change} t less than the base, {tonnes} t in all.</source>
      <translation>本方案货运量为{tonnes}吨，比基准方案减少{change}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Tonne-km stay at {tonne_km}.</source>
      <translation>货物周转量不变，仍为{tonne_km}吨公里。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Tonne-km rise by {change} ({share}), to {tonne_km}.</source>
      <translation>货物周转量增加{change}吨公里（{share}），达到{tonne_km}吨公里。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>Tonne-km fall by {change} ({share}), to {tonne_km}.</source>
      <translation>货物周转量减少{change}吨公里（{share}），降至{tonne_km}吨公里。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>This concerns all commodities together.</source>
      <translation>此项针对全部品类的合计。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plans carry different tonnes: {before} t in the base and {after} t in the plan. A lower objective or fewer tonne-km may only mean less freight. Judge by the tonnes not carried and by the total cost, which includes their price.</source>
      <translation>两个方案的货运量不同：基准方案为{before}吨，本方案为{after}吨。目标函数值或周转量较低，可能只是因为运得较少。请以未运出量和总费用为准，总费用已计入未运出货物的损失。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plans leave out different tonnes, such as those at unknown stations. These have no price, so the total costs do not compare.</source>
      <translation>两个方案略去的运量不同，例如涉及未知车站的运量。这部分运量没有单价，因此总费用不可比。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <source>The plans put different prices on a tonne that is not carried, so their total costs do not compare. Give both runs the same prices, in PRICE_FIELD or DEFAULT_PRICE.</source>
      <translation>两个方案对未运出货物采用的单价不同，因此总费用不可比。请通过PRICE_FIELD或DEFAULT_PRICE为两次运行设置相同的单价。</translation>
    </message>
    <message>
      <location filename="../core/analysis/comparison/change_summary.py" />
      <location filename="../core/planning/losses/ranking.py" />
      <source>Tonnes that are not carried have no price of their own, and are charged more than any route can cost. For a realistic total cost, set DEFAULT_PRICE or PRICE_PER_KM.</source>
      <translation>未运出的货物没有指定单价，现按高于任何径路费用的单价计算。如需符合实际的总费用，请设置DEFAULT_PRICE或PRICE_PER_KM。</translation>
    </message>
    <message>
      <location filename="../core/analysis/distance_table.py" />
      <source>The table will have up to {count} rows. For fewer, name origins or destinations.</source>
      <translation>该表最多将有{count}行。如需减少行数，请指定发站或到站。</translation>
    </message>
    <message>
      <location filename="../core/analysis/distance_table.py" />
      <source>Pairs with a path: {count}.</source>
      <translation>有径路的OD对：{count}个。</translation>
    </message>
    <message>
      <location filename="../core/analysis/distance_table.py" />
      <source>Pairs with no path are left out: {count}. “Check rail network” finds the gaps.</source>
      <translation>已略去没有径路的OD对：{count}个。可用“检查铁路网”查找断开之处。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>The plan's lines have no geometry, so there is nothing to click.</source>
      <translation>方案的线路没有几何图形，无法点选。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Freight bound for {station}</source>
      <translation>发往{station}的货流</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Freight on {link}</source>
      <translation>{link}上的货流</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>The fullest link on the way is {link}.</source>
      <translation>沿途能力利用率最高的区段是{link}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>It has no capacity limit.</source>
      <translation>该区段能力不受限制。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Its load is {share} of its capacity: {load} of {capacity} t.</source>
      <translation>其能力利用率为{share}：负荷{load}吨，能力{capacity}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Its load is {share} of its capacity: {load} of {capacity} trains.</source>
      <translation>其能力利用率为{share}：负荷{load}列，能力{capacity}列。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>That counts both directions of the single track.</source>
      <translation>单线按两个方向合计。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>That includes empties.</source>
      <translation>负荷含空车。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Shipments: {count}, with {tonnes} t.</source>
      <translation>车流{count}支，共{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Shipments: {count}, with {tonnes} t. The largest are listed.</source>
      <translation>车流{count}支，共{tonnes}吨。以下列出运量最大的车流。</translation>
    </message>
    <message>
      <location filename="../core/analysis/explore.py" />
      <source>Loaded trains: {count}.</source>
      <translation>重车{count}列。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>None of the destinations lies inside “{layer}”. Check its polygons and CRS.</source>
      <translation>没有到站位于“{layer}”范围内。请检查其多边形和坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>These names fit several stations; give an id instead: {names}.</source>
      <translation>以下站名对应多个车站，请改用编号：{names}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>There is no station with this id or name: {names}.</source>
      <translation>没有编号或名称如下的车站：{names}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>Freight runs between zones, and there is no zone {names}. There are: {known}.</source>
      <translation>货物在小区之间运输，但没有小区{names}。现有小区：{known}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>The plan has no geometry, so name its destinations instead.</source>
      <translation>方案不含几何图形，请直接指定到站。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <location filename="../core/network/geometry/polygons.py" />
      <source>“{layer}” has no polygons.</source>
      <translation>“{layer}”中没有多边形。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>The plan has no commodities. Leave “Commodities” empty.</source>
      <translation>该方案不分品类。请将“品类”留空。</translation>
    </message>
    <message>
      <location filename="../core/analysis/filters.py" />
      <source>The plan has no commodity {names}. It has: {known}.</source>
      <translation>方案中没有以下品类：{names}。现有品类：{known}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/line_matching.py" />
      <source>No feature id of “{layer}” is a line_id of the plan. Choose the layer that the plan was made from, with the counts joined to it.</source>
      <translation>“{layer}”的要素ID与方案中的line_id均不对应。请选择求解该方案时所用的图层，并将实测数据连接到该图层。</translation>
    </message>
    <message>
      <location filename="../core/analysis/line_matching.py" />
      <source>“{layer}” is not the plan's lines: features {features} lie elsewhere than the plan's lines of those ids. A copy may get new feature ids. Choose the layer that the plan was made from, with the counts joined to it, or assign the freight anew.</source>
      <translation>“{layer}”不是该方案的线路图层：要素{features}与方案中同编号线路的位置不同。复制图层时要素ID可能改变。请选择求解该方案时所用的图层，并将实测数据连接到该图层，或重新进行车流分配。</translation>
    </message>
    <message>
      <location filename="../core/analysis/line_matching.py" />
      <source>Lines that lie elsewhere than in the plan are left out ({count}): features {features} of “{layer}”. If they were edited, assign the freight anew.</source>
      <translation>已略去{count}条位置与方案不符的线路：“{layer}”的要素{features}。如果编辑过这些线路，请重新进行车流分配。</translation>
    </message>
    <message>
      <location filename="../core/analysis/line_matching.py" />
      <source>“{layer}” shares neither geometry nor end ids with the plan, so it is taken on trust that its feature ids are those of the plan's lines.</source>
      <translation>“{layer}”与方案之间没有可供核对的几何图形或端点编号，因此假定其要素ID就是方案中的线路编号。</translation>
    </message>
    <message>
      <location filename="../core/analysis/paths.py" />
      <source>Shipments to draw: {count}.</source>
      <translation>待绘制的车流共{count}支。</translation>
    </message>
    <message>
      <location filename="../core/analysis/paths.py" />
      <source>Nothing is shipped between these stations, so there is no path.</source>
      <translation>这些车站之间没有车流，因此没有径路。</translation>
    </message>
    <message>
      <location filename="../core/analysis/paths.py" />
      <source>Pairs that are unserved or have no path are left out: {count}.</source>
      <translation>已略去{count}个需求未满足或无径路的OD对。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>Shipments selected: {count}, with {tonnes} t.</source>
      <translation>所选车流：{count}支，共{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>No shipment was selected at {stations}.</source>
      <translation>在{stations}没有选中任何车流。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>Shipments on {links}: {count}, with {tonnes} t.</source>
      <translation>经由{links}的车流共{count}支，{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>No shipment was selected on {links}. Check the direction and the destinations.</source>
      <translation>未选出经由{links}的车流。请检查方向和到站。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>“{layer}” has no features. Select some.</source>
      <translation>“{layer}”中没有要素。请先选择要素。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>Features {features} of “{layer}” are not in the plan. Use the flows of its run.</source>
      <translation>“{layer}”的要素{features}不在方案中。请使用求得该方案时输出的区段货流图层。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>The link starts and ends at {station}. Give two different stations.</source>
      <translation>区段的起点和终点都是{station}。请指定两个不同的车站。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>No open line leads from {start} to {end}.</source>
      <translation>从{start}到{end}没有可通行的线路。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_link.py" />
      <source>The two stations are {count} links apart. Selected is the freight that runs the whole of the shortest way between them.</source>
      <translation>两站之间相隔{count}个区段。选出的是全程经由两站间最短径路的车流。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_station.py" />
      <source>Name at least one station.</source>
      <translation>请至少填写一个车站。</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_station.py" />
      <source>zone {zone}</source>
      <translation>小区{zone}</translation>
    </message>
    <message>
      <location filename="../core/analysis/select_station.py" />
      <source>At {station}, {starts} t start, {ends} t end and {through} t pass through.</source>
      <translation>{station}：发送{starts}吨，到达{ends}吨，通过{through}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{tonnes} t are carried: {tonne_km} tonne-km, an average haul of {haul} km.</source>
      <translation>完成货运量{tonnes}吨，货物周转量{tonne_km}吨公里，平均运距{haul}公里。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>That is {share} more tonne-km than on the shortest paths.</source>
      <translation>周转量比全部走最短径路时多{share}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Every tonne takes its shortest path.</source>
      <translation>全部车流均走最短径路。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The plan is proved to be optimal.</source>
      <translation>已证明本方案为最优方案。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The plan is proved to be within {gap} of the best possible.</source>
      <translation>已证明本方案与最优方案相差不超过{gap}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{loaded} loaded trains and {empty} empty ones run {km} train-km.</source>
      <translation>开行重车{loaded}列、空车{empty}列，共走行{km}列车公里。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Empties with room for {tonnes} t are sent back.</source>
      <translation>回送空车的载重能力共{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The gap is wide because single flows are large: one is {share} of the capacity of {arc}. The proof lets a flow split between routes, and the tree rule does not, so even the best plan may have a gap like this.</source>
      <translation>最优性间隙较大，是因为单支车流很大：其中一支相当于{arc}能力的{share}。下界的证明允许车流拆分到多条径路，而树形径路不允许，因此即使是最优方案也可能有这样的间隙。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{read} t read = {served} served + {unserved} unserved + {no_path} with no path + {unknown} with an unknown or ambiguous station + {same} within one station.</source>
      <translation>读入{read}吨 = 已满足{served} + 未满足{unserved} + 无径路{no_path} + 车站未知或不唯一{unknown} + 发到站相同{same}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{read} t read = {served} served + {unserved} unserved + {no_path} with no path + {unknown} with an unknown or ambiguous zone + {same} within one zone.</source>
      <translation>读入{read}吨 = 已满足{served} + 未满足{unserved} + 无径路{no_path} + 小区未知或不唯一{unknown} + 发到小区相同{same}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Run “Check rail network” for the freight with no path</source>
      <translation>运行“检查铁路网”，查明货物没有径路的原因</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Check that the capacities have the demand's unit and period.</source>
      <translation>请检查能力的单位和时段是否与需求一致。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The time limit cut the search short; this is the best plan so far.</source>
      <translation>已到时间限制，搜索提前结束；这是目前找到的最好方案。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Of the unserved, {tonnes} t have routes that cost more than their price, and {others} t lack capacity.</source>
      <translation>未满足的需求中，有{tonnes}吨是因为径路费用高于其单价，有{others}吨是因为能力不足。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{tonnes} t are left unserved. The dearest bottlenecks: {arcs}.</source>
      <translation>有{tonnes}吨需求未能满足。影子价格最高的瓶颈区段：{arcs}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{tonnes} t are left unserved. These are full: {arcs}. Other lines may have room, but the freight for one destination cannot split between routes.</source>
      <translation>有{tonnes}吨需求未能满足。以下各处已饱和：{arcs}。其他线路可能仍有富余能力，但发往同一到站的车流不能分走多条径路。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>{tonnes} t are left unserved, as their routes cost more than their price.</source>
      <translation>有{tonnes}吨需求因径路费用高于其单价而未予满足。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Arcs over capacity: {count}, by {tonnes} t summed over them. The worst: {arcs}.</source>
      <translation>有{count}个有向区段超负荷，合计超出{tonnes}吨。最严重的是：{arcs}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Arcs, yards and terminals over capacity: {count}, by {tonnes} t summed over them. The worst: {arcs}.</source>
      <translation>有{count}处有向区段、站场或货场超负荷，合计超出{tonnes}吨。最严重的是：{arcs}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>A train over capacity counts as the mean one, of {tonnes} t.</source>
      <translation>超出能力的列车按平均净载重折算，每列{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Pairs with no path: {count}, with {tonnes} t. The largest: {pairs}.</source>
      <translation>有{count}个OD对无径路可达，共{tonnes}吨。运量最大的是：{pairs}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Run “Check rail network” (rffa:checknetwork) to see why.</source>
      <translation>请运行“检查铁路网”（rffa:checknetwork）查明原因。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The default method with no detour limit finds a plan without overload.</source>
      <translation>采用默认方法且不限制绕行率，可以得到不超负荷的方案。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>The default method with no detour limit finds a plan without overload, if the penalty (PENALTY) is also raised to {penalty}.</source>
      <translation>采用默认方法且不限制绕行率，同时将惩罚系数（PENALTY）提高到{penalty}，可以得到不超负荷的方案。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>To stay within capacity, choose to leave demand unserved (SHORTAGE=1).</source>
      <translation>如要求不超出能力，请选择“允许部分需求不满足”（SHORTAGE=1）。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>A dearer plan without overload exists: raise the penalty (PENALTY) to {penalty}.</source>
      <translation>存在费用较高但不超负荷的方案：请将惩罚系数（PENALTY）提高到{penalty}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>It is proved that no routing fits, whatever the penalty.</source>
      <translation>已证明无论惩罚系数多大，任何径路方案都会超出能力。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>A far higher penalty found no plan without overload either.</source>
      <translation>大幅提高惩罚系数后，仍未找到不超负荷的方案。</translation>
    </message>
    <message>
      <location filename="../core/analysis/summary.py" />
      <source>Shortest paths ignore capacity; the default method does not.</source>
      <translation>最短径路法不考虑能力，默认方法则会考虑。</translation>
    </message>
    <message>
      <location filename="../core/analysis/totals.py" />
      <source>{share} of the tonne-km lie in no area, and have rows of their own.</source>
      <translation>{share}的周转量不属于任何区域，已单独列出。</translation>
    </message>
    <message>
      <location filename="../core/analysis/trees.py" />
      <source>Destinations that receive freight: {count}.</source>
      <translation>有货物到达的到站共{count}个。</translation>
    </message>
    <message>
      <location filename="../core/analysis/trees.py" />
      <source>None of these destinations receives any freight, so there is no tree.</source>
      <translation>这些到站都没有货物到达，因此没有树形径路。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/fit.py" />
      <source>Suspect count</source>
      <translation>可疑实测值</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/fit.py" />
      <source>Within {margin} of the count</source>
      <translation>与实测值相差不超过{margin}</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/fit.py" />
      <source>The plan has too little</source>
      <translation>模型值偏低</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/fit.py" />
      <source>The plan has too much</source>
      <translation>模型值偏高</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>The plan is checked against counts on {count} of its {total} arcs.</source>
      <translation>方案共有{total}个有向区段，其中{count}个已与实测值对照。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>It explains {share} of the variation in the counts (r² = {r2}).</source>
      <translation>方案可解释实测值变异的{share}（r² = {r2}）。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>In all, it has {share} of the traffic that was counted.</source>
      <translation>模型值合计为实测值合计的{share}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>Its typical error on an arc (RMSE) is {error} {unit}, where the mean count is {mean}.</source>
      <translation>单个有向区段的典型误差（RMSE）为{error}{unit}，实测值平均为{mean}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>On {share} of these arcs it is within {margin} of the count.</source>
      <translation>其中{share}的有向区段与实测值相差不超过{margin}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>No count contradicts those around it.</source>
      <translation>没有与相邻实测值矛盾的实测值。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>Counts that contradict those around them are suspect ({count}); without them, r² = {r2}.</source>
      <translation>与相邻实测值矛盾的实测值视为可疑（{count}个）；剔除后r² = {r2}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>There is no r², as the counts or the plan's figures are all alike.</source>
      <translation>实测值或模型值全部相同，因此无法计算r²。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>The plan has less traffic where more was counted, which r² does not show. Check that the forward and the backward counts are not swapped.</source>
      <translation>实测值越大的区段，模型值反而越小，而r²反映不出这一点。请检查正向和反向的实测值是否颠倒。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/sentences.py" />
      <source>The plan has {ratio} times the counted traffic. Its figures are in {unit}, over the period of the demand. If the counts are not, set OBSERVED_FACTOR or MEASURE.</source>
      <translation>模型值是实测值的{ratio}倍。模型值以{unit}计，统计期与需求相同。如果实测值的口径不同，请设置OBSERVED_FACTOR或MEASURE。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <location filename="../core/report/assignment.py" />
      <location filename="../rffa_qgis/results/fields.py" />
      <source>trains</source>
      <translation>列</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/svg_map.py" />
      <location filename="../rffa_qgis/results/fields.py" />
      <source>t</source>
      <translation>吨</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <source>The factor for the counts must be a number above 0.</source>
      <translation>实测值换算系数必须是大于0的数。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <source>“{field}” of “{layer}” has no count on any line that is open in the plan.</source>
      <translation>在方案中可通行的线路上，“{layer}”的“{field}”均无实测值。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <source>Traffic was counted on lines or directions that are not open in the plan ({count}). It is in none of the figures: features {features} of “{layer}”.</source>
      <translation>有{count}处线路或方向在方案中不能通行，却有实测运量，各项指标均未计入：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/analysis/validation/validate.py" />
      <source>End ids do not show which direction of these one-way lines is open, so it is taken from their drawing, or else to be forward: features {features} of “{layer}”.</source>
      <translation>无法由端点编号判断以下单向线路的通行方向，因此按绘制方向确定，仍无法确定时按正向处理：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>Train loads are given, so capacities are in trains. The mean train has {tonnes} t.</source>
      <translation>已给出列车净载重，因此能力以列数计。平均每列{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>“{field}” is read as it stands. If it is not in tonnes, set “Capacity factor”.</source>
      <translation>“{field}”按原值读取。如果单位不是吨，请设置“能力换算系数”。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>The capacities are {times} times what the demand needs, so they limit nothing. If the demand is in thousands of tonnes, or of a day, set “Demand factor” to 1000 or 365.</source>
      <translation>能力是需求所需的{times}倍，起不到任何限制作用。如果需求以千吨计或为一天的量，请将“需求换算系数”设为1000或365。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>“{field}” is 1 on every line, so it seems to hold no real capacities. Choose another “Capacity field”, or set “Default capacity”, which then takes its place.</source>
      <translation>每条线路的“{field}”都是1，看来并非真实的能力。请另选“能力字段”，或设置“默认能力”来代替它。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>Give real capacities</source>
      <translation>给出真实的能力</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>Set the unit of the capacities</source>
      <translation>设置能力的单位</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>The capacities seem to be in another unit or period than the demand, which needs {times} times the capacity of the whole network. A typical line has {capacity}.</source>
      <translation>能力的单位或时段似乎与需求不同：需求所需的能力是全网能力的{times}倍。一般线路的能力为{capacity}。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>Set “Capacity factor” or “Demand factor” so that both are for the same period.</source>
      <translation>请设置“能力换算系数”或“需求换算系数”，使两者对应同一时段。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>trains a day</source>
      <translation>列/日</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>trains a week</source>
      <translation>列/周</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>trains a year</source>
      <translation>列/年</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>million tonnes</source>
      <translation>百万吨</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>10,000 tonnes</source>
      <translation>万吨</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>thousand tonnes</source>
      <translation>千吨</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>tonnes a day</source>
      <translation>吨/日</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>tonnes a month</source>
      <translation>吨/月</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>If they are in {unit}, set “Capacity factor” to {factor}.</source>
      <translation>如果单位是{unit}，请将“能力换算系数”设为{factor}。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>If they are in {unit}, set “Capacity factor” to {factor}, and “Train load” to the net tonnes of a train, such as {tonnes}.</source>
      <translation>如果单位是{unit}，请将“能力换算系数”设为{factor}，并将“列车净载重”设为每列车的净载重吨数，例如{tonnes}。</translation>
    </message>
    <message>
      <location filename="../core/checks/capacity_unit.py" />
      <source>Capacities are read as trains: {capacity} on a typical line, where the whole demand makes {trains}. If they are tonnes, set “Capacity factor” to turn them into trains.</source>
      <translation>能力按列数读取：一般线路为{capacity}列，而全部需求仅折合{trains}列。如果能力的单位是吨，请设置“能力换算系数”，将其换算为列数。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Others of this kind with the same at stake: {count}.</source>
      <translation>同类且影响相同的其他问题：{count}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Pairs with no path: {count}, with {tonnes} t. At most the {most} largest are marked.</source>
      <translation>有{count}个OD对无径路可达，共{tonnes}吨。最多标出其中运量最大的{most}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Connect the freight that has no path</source>
      <translation>为没有径路的货物接通线路</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Line {one} ends {metres} m from line {other}, and they do not connect.</source>
      <translation>线路{one}的端点距线路{other}仅{metres}米，但两者未连通。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Line {line} has no geometry that can be used.</source>
      <translation>线路{line}没有可用的几何图形。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Lines {lines} hold the same stretch more than once, and each adds its capacity.</source>
      <translation>线路{lines}含有相同的一段，该段的能力被重复计入。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Piece {piece}, with line {line}, is cut off from the main network. Stations: {count}.</source>
      <translation>子网{piece}（含线路{line}）与主路网不连通，其中有{count}个车站。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>It has {km} km of track.</source>
      <translation>其线路长{km}公里。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Freight can reach {node}, but one-way or closed lines let none go back.</source>
      <translation>车流可以到达{node}，但因线路单向或封锁而无法返回。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Freight can leave {node}, but one-way or closed lines let none come back.</source>
      <translation>车流可以从{node}发出，但因线路单向或封锁而无法返回。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Station {station} has neither a position near a line nor a node's id.</source>
      <translation>车站{station}既不在线路附近，其编号也不是节点编号。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Station {station} is {metres} m from the nearest line.</source>
      <translation>车站{station}距最近的线路{metres}米。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Station {station} is {metres} m from the node with its id.</source>
      <translation>车站{station}距同编号的节点{metres}米。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Station {station} is only on closed lines.</source>
      <translation>车站{station}只位于封锁的线路上。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Line {line} is open to freight, but its “{field}” is {value}.</source>
      <translation>线路{line}可供货物通行，但其“{field}”为{value}。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Without {line}, {stranded} t have no path and {diverted} t go a longer way.</source>
      <translation>缺少{line}，{stranded}吨无径路，{diverted}吨需绕行。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>{tonnes} t from {origin} to {destination} have no path: {cause}.</source>
      <translation>{origin}至{destination}的{tonnes}吨货物无径路可达：{cause}。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>{tonnes} t of {commodity} from {origin} to {destination} have no path: {cause}.</source>
      <translation>{origin}至{destination}的{tonnes}吨{commodity}无径路可达：{cause}。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>{tonnes} t from “{origin}” to “{destination}” name an unknown or ambiguous station.</source>
      <translation>“{origin}”至“{destination}”的{tonnes}吨货物，其发站或到站未知或不唯一。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>The network is in one piece.</source>
      <translation>路网整体连通。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>The network is in {count} pieces.</source>
      <translation>路网分为{count}个互不连通的子网。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>{kind}: {count}.</source>
      <translation>{kind}：{count}处。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>No problems were found.</source>
      <translation>未发现问题。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>No near miss connects or shortens anything of note, so no tolerance is needed.</source>
      <translation>未接合的端点都不会带来值得注意的连通或缩短，因此无须设置容差。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Near misses that would connect or shorten something: {count}.</source>
      <translation>接合后能连通路网或缩短径路的未接合端点：{count}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Lines connect by their end ids, so near misses need their ids corrected.</source>
      <translation>线路按端点编号连接，因此未接合的端点须通过更正编号来连通。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>A tolerance of {metres} m would close {count} of them. Other gaps closed: {others}.</source>
      <translation>将容差设为{metres}米，可接合其中{count}个。同时接合的其他缺口：{others}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>No tolerance is advised, as their widths do not set them apart from sidings that really end there. Look at them by rank, and join by hand the lines that should meet.</source>
      <translation>不建议设置容差，因为仅凭间距无法将它们与真正的尽头线区分开。请按排名查看，确应相连的线路请手动连接。</translation>
    </message>
    <message>
      <location filename="../core/checks/findings.py" />
      <source>Look at these first:</source>
      <translation>请先查看以下问题：</translation>
    </message>
    <message>
      <location filename="../core/checks/near_misses.py" />
      <source>On a network this large, the savings of near misses are rough estimates from a sample.</source>
      <translation>路网规模较大，未接合端点的节省量是根据抽样得出的粗略估计。</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>no open lines lead there</source>
      <translation>没有可通行的线路通往到站</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>every route changes system where no transfer is allowed</source>
      <translation>每条径路都须在不允许换装的地点转入另一线路系统</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>every route passes a yard with a through capacity of 0</source>
      <translation>每条径路都经过中转能力为0的站场</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>every route has a line that is barred to {commodity}</source>
      <translation>每条径路上都有{commodity}的禁行线路</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>no open lines lead back for the empties</source>
      <translation>没有可通行的线路供空车回送</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>the empties would change system where no transfer is allowed</source>
      <translation>空车须在不允许换装的地点转入另一线路系统</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>the empties would pass a yard with a through capacity of 0</source>
      <translation>空车须经过中转能力为0的站场</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>the empties have no way back between any two stations that the freight can use</source>
      <translation>在货物可用的任何两个车站之间，空车都无法返回</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>on the part {part} of the mandated route, {cause}</source>
      <translation>在指定径路的{part}一段，{cause}</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>{cause} ({tonnes} t)</source>
      <translation>{cause}（{tonnes}吨）</translation>
    </message>
    <message>
      <location filename="../core/checks/no_path.py" />
      <source>The causes: {causes}.</source>
      <translation>原因：{causes}。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>“{one}” and “{other}” look like end ids.</source>
      <translation>“{one}”和“{other}”像是端点编号。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>They would make {fewer} pieces of the network's {count}.</source>
      <translation>使用它们可使路网从{count}个子网减少到{fewer}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>That would connect {tonnes} t that now have no path.</source>
      <translation>这样可使目前没有径路的{tonnes}吨货物得以连通。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>Choose {fields}</source>
      <translation>选择{fields}</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>From-node field</source>
      <translation>起点编号字段</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>To-node field</source>
      <translation>终点编号字段</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Length field (km)</source>
      <translation>里程字段（公里）</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Backward capacity field</source>
      <translation>反向能力字段</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>“{field}” as “{parameter}”</source>
      <translation>“{field}”作为“{parameter}”</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <location filename="../core/io/resolver.py" />
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Choose {parameter}.</source>
      <translation>请选择{parameter}。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>“{field}” is not used, so “{other}” holds for both directions. They differ on {count} lines.</source>
      <translation>“{field}”未被使用，因此两个方向都采用“{other}”。两者在{count}条线路上不同。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>Lines are measured as they are drawn, but “{field}” makes them {percent}% longer. If it is their true length in km, choose it as “Length field (km)”.</source>
      <translation>线路里程按图形量算，但“{field}”给出的里程长{percent}%。如果它是以公里计的实际里程，请将其选为“里程字段（公里）”。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>A typical line is {km} km long. If “{field}” is in metres, set “Length factor” to 0.001; if in feet, to 0.0003048.</source>
      <translation>一般线路长达{km}公里。如果“{field}”以米计，请将“里程换算系数”设为0.001；如果以英尺计，请设为0.0003048。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>{tonnes} t start or end at stations that are too far from the lines: {stations}. Add the lines that lead there, or set “Greatest distance from station to line (m)” to {metres}.</source>
      <translation>{tonnes}吨货物的始发站或终到站离线路太远：{stations}。请补上通往这些车站的线路，或将“车站至线路的最大距离（米）”设为{metres}。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>Bring the stations onto the network</source>
      <translation>使车站接入路网</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>“{field}” has several values ({values}), but freight passes freely between them. If they are gauges, choose it as “System field”.</source>
      <translation>“{field}”有多个取值（{values}），但货物可在其间自由通行。如果这些值是轨距，请将其选为“线路系统字段”。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>{tonnes} t have no route on one gauge, so also set “Transfer cost”, such as 300 for the cost of 300 km.</source>
      <translation>{tonnes}吨货物没有同一轨距的径路，因此还请设置“换装费用”，例如300，相当于300公里的费用。</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>Choose the gauge “{field}”</source>
      <translation>选择轨距字段“{field}”</translation>
    </message>
    <message>
      <location filename="../core/checks/sense.py" />
      <source>Every line runs both ways, but “{field}” looks like a direction ({values}). To keep freight from running against one-way lines, choose it as “Direction field”, and set “Value for forward direction”.</source>
      <translation>所有线路都按双向处理，但“{field}”像是方向（{values}）。若要避免货物在单向线路上逆行，请将其选为“方向字段”，并设置“正向值”。</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>line {line} ({start} → {end}, one-way the other way)</source>
      <translation>线路{line}（{start} → {end}，仅可反向通行）</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>line {line} ({start} → {end}, capacity 0)</source>
      <translation>线路{line}（{start} → {end}，能力为0）</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>line {line} ({start} → {end}, filled by background load)</source>
      <translation>线路{line}（{start} → {end}，能力已被占满）</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>line {line} ({start} → {end}, closed)</source>
      <translation>线路{line}（{start} → {end}，已封锁）</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>{tonnes} t need {line}</source>
      <translation>{tonnes}吨货物需经由{line}</translation>
    </message>
    <message>
      <location filename="../core/checks/shut_lines.py" />
      <source>Shut lines leave freight with no path: {causes}.</source>
      <translation>不能通行的线路使货物没有径路：{causes}。</translation>
    </message>
    <message>
      <location filename="../core/checks/stakes.py" />
      <source>{stranded} t with no path need this connection.</source>
      <translation>有{stranded}吨无径路的货物需要此处连通。</translation>
    </message>
    <message>
      <location filename="../core/checks/stakes.py" />
      <source>It would shorten the way of about {diverted} t, by {saved} tonne-km.</source>
      <translation>接合后约有{diverted}吨货物的径路可缩短，共节省{saved}吨公里。</translation>
    </message>
    <message>
      <location filename="../core/checks/stakes.py" />
      <source>It would connect {track} km of track. Stations there: {stations}.</source>
      <translation>接合后可连通{track}公里线路。其上的车站：{stations}个。</translation>
    </message>
    <message>
      <location filename="../core/checks/stakes.py" />
      <source>The way round by rail is {detour} km.</source>
      <translation>沿铁路绕行需{detour}公里。</translation>
    </message>
    <message>
      <location filename="../core/checks/stakes.py" />
      <source>{stranded} t to or from it have no path.</source>
      <translation>往来此处的{stranded}吨货物无径路。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Further warnings ({count}) follow here, and are listed in the report.</source>
      <translation>其余警告（{count}条）见下文，报告中也有完整列表。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Verdict: the result can be used.</source>
      <translation>结论：结果可以使用。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Verdict: nothing was found that would spoil an assignment.</source>
      <translation>结论：未发现会使分配结果失效的问题。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Check that what the warnings say is what you mean.</source>
      <translation>请核对各条警告所述是否符合您的本意。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Verdict: do not use this result yet.</source>
      <translation>结论：此结果暂不可用。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>Verdict: mend this before you assign.</source>
      <translation>结论：请先处理以下问题，再进行分配。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>({number}) {mend}: {tonnes} t at stake.</source>
      <translation>第{number}项：{mend}，涉及{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/checks/warning_order.py" />
      <source>({number}) {mend}.</source>
      <translation>第{number}项：{mend}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>“Train load” is 0. Give the tonnes in a loaded train, or clear it.</source>
      <translation>“列车净载重（吨）”为0。请填写每列重车的货物吨数，或将其清空。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>“{column}” looks like the commodity. To route each apart, choose it as “Commodity field”.</source>
      <translation>“{column}”看起来是品类。如要按品类分别确定径路，请将其选为“品类字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Commodities are described, but the demand has no “Commodity field”.</source>
      <translation>已给出品类的设置，但需求未指定“品类字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Choose one, or do without the commodities.</source>
      <translation>请选择该字段，或去掉品类的设置。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Its {count} commodities now all run in trains of {tonnes} t. Ore trains may carry five times what others do, so give each its own train_t in a table of “Commodities”.</source>
      <translation>其中的{count}个品类目前都按每列{tonnes}吨计算。矿石列车的载重可达其他列车的五倍，因此请在“品类”表中为各品类给出各自的 train_t。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Give each commodity its train load</source>
      <translation>为各品类给出列车净载重</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Commodity field</source>
      <translation>品类字段</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Rows with no commodity are routed as one more: {count}, the first in {place}.</source>
      <translation>未填品类的行单独作为一个品类分配：共{count}行，第一行是{place}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>There is no commodity in {place}. Name it, or delete the row.</source>
      <translation>{place}未填品类。请填写品类名称，或删除该行。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <location filename="../core/planning/scenarios/rows.py" />
      <source>“{name}” is listed twice: in {first} and in {place}. Keep one of them.</source>
      <translation>“{name}”出现了两次，分别在{first}和{place}。请只保留一处。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>There is no commodity in {place}. Give it one of those in “{layer}”: {listed}.</source>
      <translation>{place}未填品类。请填写“{layer}”中的品类之一：{listed}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Unknown commodities in the demand ({count}): {names}; first in {place}. Correct them, or add them to “{layer}”, which lists: {listed}.</source>
      <translation>需求中有{count}个未知品类：{names}；首次出现于{place}。请予以更正，或将其添加到“{layer}”中。该表现有品类：{listed}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>The train load of “{name}” is 0 in {place}. Give the tonnes in a loaded train.</source>
      <translation>{place}：“{name}”的列车净载重为0。请填写每列重车的货物吨数。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>“{name}” has no train load in {place}, but others have, so capacities are in trains. Fill in its train_t, or set “Train load”.</source>
      <translation>{place}：“{name}”没有列车净载重，而其他品类有，因此能力以列数计。请填写其train_t，或设置“列车净载重（吨）”。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Lines are barred to “{name}”, which is not among the commodities: {listed}.</source>
      <translation>为“{name}”指定了禁行线路，但它不在以下品类之中：{listed}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>What is barred to “{name}” matches no line.</source>
      <translation>没有线路符合“{name}”的禁行条件。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Commodities ({count}): {names}.</source>
      <translation>共{count}个品类：{names}。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Each of the {count} commodities is routed apart, which takes time and memory. Check “Commodity field”, or group them.</source>
      <translation>{count}个品类将分别确定径路，耗时较长，占用内存较多。请检查“品类字段”，或合并品类。</translation>
    </message>
    <message>
      <location filename="../core/demand/commodities.py" />
      <source>Up to {count} empty trains return for each loaded one. For 80%, write 0.8.</source>
      <translation>每列重车最多对应{count}列回送空车。如要表示80%，请填写0.8。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>{tonnes} t cannot be sent, for lack of a path. Stations: {stations}.</source>
      <translation>有{tonnes}吨因无径路而无法发送。涉及车站：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>{tonnes} t of attractions cannot be met, given the paths. Stations: {stations}.</source>
      <translation>受径路所限，有{tonnes}吨到达量无法满足。涉及车站：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>{VOLUME} t, with an average haul of {AVERAGE_KM} km, at a decay of {DECAY}.</source>
      <translation>共{VOLUME}吨，平均运距{AVERAGE_KM}公里，衰减系数为{DECAY}。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>Freight goes only between stations of the same “{field}”: {names}.</source>
      <translation>货物只在“{field}”相同的车站之间运输：{names}。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>These values of “{field}” are empty, or are only sent or only received: {names}. Each is balanced by itself, so freight that no station receives is left out.</source>
      <translation>“{field}”的以下取值为空，或只有发送量、只有到达量：{names}。各品类分别平衡，因此没有车站接收的货物不计入。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>Commodities are mixed, although “{field}” tells them apart, as these are empty, or are only sent or only received: {names}. To keep them apart, give each station a row for each commodity.</source>
      <translation>虽然“{field}”区分了品类，但各品类被混在一起，因为以下品类为空，或只有发送、或只有到达：{names}。若要分开，请为每个车站的每个品类各列一行。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>Productions add up to {sent} t and attractions to {received} t. In each piece of the network, attractions are scaled to match productions.</source>
      <translation>发送量合计{sent}吨，到达量合计{received}吨。已在每个子网内按比例调整到达量，使其与发送量相等。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>Each commodity is scaled by itself.</source>
      <translation>各品类分别缩放。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>No station that sends freight can reach another that receives it.</source>
      <translation>有发送量的车站都无法通达其他有到达量的车站。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>The average haul is a guess, as none was given to match, so the traffic may be far from the real one. Give TARGET_KM, or assign this demand and fit it to counts with “Calibrate a plan to counts”.</source>
      <translation>未给出目标平均运距，平均运距只是估计，运量可能与实际相差很大。请给出TARGET_KM，或先分配此需求，再用“按实测值校准方案”校准。</translation>
    </message>
    <message>
      <location filename="../core/demand/gravity.py" />
      <source>These totals allow an average haul from {least} to {most} km, not {wanted}.</source>
      <translation>按这些发到量，平均运距只能在{least}至{most}公里之间，无法达到{wanted}公里。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>The rates in “{layer}” leave no usable demand in {year}. Correct them.</source>
      <translation>按“{layer}”中的增长率，{year}年没有可用的需求。请更正增长率。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>The demand grows from {before} t in {base} to {after} t in {year}.</source>
      <translation>需求由{base}年的{before}吨变为{year}年的{after}吨。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>In {place}, no demand has the {column} {name}. Correct or delete it.</source>
      <translation>在{place}中，没有任何需求的{column}为{name}。请更正或删除。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>No demand matches {place}. Correct or delete it.</source>
      <translation>没有需求与{place}匹配。请更正或删除。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>Give {place} a rate in percent a year, of −100 or more: 0 for no growth.</source>
      <translation>请为{place}填写年增长率（百分数），不得小于−100；不增长则填0。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>The rates in “{layer}” are in percent, so {rate} is {rate}% a year. A spreadsheet stores 4% as 0.04: write 4 instead.</source>
      <translation>“{layer}”中的增长率是百分数，因此{rate}即每年{rate}%。电子表格会把4%存为0.04：请改写为4。</translation>
    </message>
    <message>
      <location filename="../core/demand/growth.py" />
      <source>The year {year} must be the base year, {base}, or at most {most} years after it.</source>
      <translation>年份{year}必须是基年{base}，或在其后{most}年以内。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>Pairs with a mandated route: {count}, with {tonnes} t.</source>
      <translation>有指定径路的OD对：{count}个，共{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>The same freight has two routes: in {first} and in {place}. Delete one, or add a row that names both the origin and the commodity.</source>
      <translation>同一车流有两条指定径路，分别在{first}和{place}。请删除其中一条，或添加一行同时写明发站和品类。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>No demand matches {place}, so that route is not used.</source>
      <translation>没有需求与{place}匹配，因此未使用该径路。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>Further routes that match no demand ({count}): {places}.</source>
      <translation>另有{count}条径路没有匹配的需求：{places}。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>“{column}” is empty in {place}. Fill it in, or delete the row.</source>
      <translation>{place}的“{column}”为空。请填写，或删除该行。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>In {place}, “{name}” fits several stations: {ids}. Give its id instead.</source>
      <translation>{place}中的“{name}”对应多个车站：{ids}。请改用其编号。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>In {place}, there is no station {name}.</source>
      <translation>{place}中的车站{name}不存在。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>Put semicolons between the stations of a route.</source>
      <translation>请用分号分隔径路上的各车站。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>There is a commodity in {place}, but no “Commodity field” is chosen.</source>
      <translation>{place}填有品类，但未选择“品类字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/mandated_routes.py" />
      <source>The demand has no commodity “{name}”. It has: {known}.</source>
      <translation>需求中没有品类“{name}”。现有品类：{known}。</translation>
    </message>
    <message>
      <location filename="../core/demand/pairs.py" />
      <source>The demand has no tonnes.</source>
      <translation>需求中没有任何运量。</translation>
    </message>
    <message>
      <location filename="../core/demand/pairs.py" />
      <source>The demand has {tonnes} t in {pairs} pairs, from {rows} rows.</source>
      <translation>需求共{tonnes}吨，{pairs}个OD对，来自{rows}行数据。</translation>
    </message>
    <message>
      <location filename="../core/demand/pairs.py" />
      <source>No demand is left: no row runs between two different known stations.</source>
      <translation>没有可分配的需求：没有一行的发站和到站是两个不同的已知车站。</translation>
    </message>
    <message>
      <location filename="../core/demand/pairs.py" />
      <source>The demand names zones, so the stations' “zone_id” is used.</source>
      <translation>需求使用小区编号，因此采用车站的“zone_id”。</translation>
    </message>
    <message>
      <location filename="../core/demand/prices.py" />
      <source>Every row has its own price, so the default price has no effect.</source>
      <translation>每一行都有各自的单价，因此默认单价不起作用。</translation>
    </message>
    <message>
      <location filename="../core/demand/prices.py" />
      <source>Rows of one pair have different prices; their mean by tonnes is used.</source>
      <translation>同一OD对的各行单价不同，已取按运量加权的平均值。</translation>
    </message>
    <message>
      <location filename="../core/demand/prices.py" />
      <source>Pairs with no path even with every line open: {count}. They are priced by their distance through the air or, without positions, by the longest path of the others.</source>
      <translation>有{count}个OD对即使所有线路均可通行也没有径路。其单价按直线距离计算；没有位置时，按其他OD对中最长的径路计算。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_areas.py" />
      <source>“Columns that tell stations apart” needs three names: the stations' field, the origins' column and the destinations' column.</source>
      <translation>“用于区分车站的列”需要三个名称：车站的字段、发站的列和到站的列。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_areas.py" />
      <source>“{column}” and the stations' “{field}” settle names that fit several: {count}.</source>
      <translation>借助“{column}”和车站的“{field}”，确定了对应多个车站的名称：{count}个。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_areas.py" />
      <source>These fit one station by name, although its “{field}” is not their “{column}”: {names}.</source>
      <translation>以下名称只对应一个车站，但该站的“{field}”与其“{column}”不符：{names}。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_areas.py" />
      <source>“Columns that tell stations apart” names “{name}”, which is not among: {names}.</source>
      <translation>“用于区分车站的列”指定了“{name}”，但它不在以下名称之中：{names}。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>Correct the demand's stations</source>
      <translation>更正需求中的车站</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <location filename="../core/demand/zones.py" />
      <source>Correct them, or set “Unknown stations” to leave their demand out.</source>
      <translation>请予以更正，或在“未知车站的处理”中选择略去其需求。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>No stations are given. Choose “Stations”, or the lines' end-id fields.</source>
      <translation>未提供车站。请选择“车站”，或选择线路的端点编号字段。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>The demand seems to have no header: its first row is “{row}”, which names two stations. Add a first row that names the columns.</source>
      <translation>需求似乎没有表头：其第一行是“{row}”，其中有两个车站。请添加一行列名作为第一行。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>The demand's stations are all ids and all names too, but of different stations. They are read as ids. If they are names, choose that field as the id field.</source>
      <translation>需求中的车站既都是编号，又都是名称，但所指车站不同。现按编号读取。如果它们是名称，请将该字段选为编号字段。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>The demand's stations are in both “{field}” and “{other}” of “{layer}”, but mean different stations in each. Choose the right one as “Station id field”.</source>
      <translation>需求中的车站同时见于“{layer}”的“{field}”和“{other}”，但所指车站不同。请将正确的字段选为“车站编号字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>“{field}” is used.</source>
      <translation>现使用“{field}”。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>If the demand names zones, choose the stations' “Zone field”.</source>
      <translation>如果需求中填写的是小区，请选择车站的“小区字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>Unknown stations in the demand ({count}): {names}; first in {place}.</source>
      <translation>需求中有{count}个未知车站：{names}；首次出现于{place}。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>The field “{field}” holds {count} of the demand's {total} stations: choose it as “Station id field”.</source>
      <translation>字段“{field}”含有需求的{total}个车站中的{count}个：请将其选为“车站编号字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>“{field}” of “{layer}”</source>
      <translation>“{layer}”的“{field}”</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>They were looked for in {fields}.</source>
      <translation>已在{fields}中查找。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>Names or ids that fit several stations ({count}): {names}; first in {place}. Give their ids, or tell them apart by a column such as the state, in “Columns that tell stations apart”.</source>
      <translation>对应多个车站的名称或编号（{count}个）：{names}；首见于{place}。请给出其编号，或在“用于区分车站的列”中用省份等列加以区分。</translation>
    </message>
    <message>
      <location filename="../core/demand/station_matching.py" />
      <source>To let any station of one name serve it, choose that field as “Zone field”.</source>
      <translation>如要允许同名车站中的任何一个办理发到，请将该字段选为“小区字段”。</translation>
    </message>
    <message>
      <location filename="../core/demand/zones.py" />
      <source>“Columns that tell stations apart”: no effect where the demand names zones.</source>
      <translation>“用于区分车站的列”：需求以小区为单位时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/demand/zones.py" />
      <source>The demand names these stations, which are no zones: {stations}.</source>
      <translation>需求中的以下名称不是小区，按车站处理：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/demand/zones.py" />
      <source>Unknown zones in the demand ({count}): {names}; first in {place}. No station has them in “{field}” of “{layer}”.</source>
      <translation>需求中有{count}个未知小区：{names}；首次出现于{place}。“{layer}”的“{field}”中没有这些取值。</translation>
    </message>
    <message>
      <location filename="../core/geodesy.py" />
      <source>“{layer}” has latitudes beyond 90°, so its longitudes and latitudes seem to be swapped. Exchange them, as with QGIS's “Swap X and Y coordinates”.</source>
      <translation>“{layer}”的纬度超过了90°，经度和纬度似乎写反了。请将它们对调，例如使用 QGIS 的“交换 X 和 Y 坐标”。</translation>
    </message>
    <message>
      <location filename="../core/geodesy.py" />
      <source>“{layer}” has no CRS, and its coordinates are not degrees. Set its CRS.</source>
      <translation>“{layer}”没有坐标参照系，其坐标也不是经纬度。请设置其坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/geodesy.py" />
      <source>“{layer}” has no CRS. Its coordinates look like degrees, so WGS 84 is assumed.</source>
      <translation>“{layer}”没有坐标参照系。其坐标看起来是经纬度，因此按WGS 84处理。</translation>
    </message>
    <message>
      <location filename="../core/geodesy.py" />
      <source>The CRS of “{layer}” is not tied to the Earth. Reproject it or set its true CRS.</source>
      <translation>“{layer}”的坐标参照系无法对应到地球上的位置。请重投影，或设置其实际的坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/geodesy.py" />
      <source>“{layer}” has a point at {x}, {y}, which its CRS cannot hold. Set its true CRS.</source>
      <translation>“{layer}”中的点（{x}，{y}）超出了其坐标参照系的范围。请设置其实际的坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/io/atomic_write.py" />
      <location filename="../rffa_qgis/io/postgres.py" />
      <source>“{file}” could not be written: {reason}.</source>
      <translation>无法写入“{file}”：{reason}。</translation>
    </message>
    <message>
      <location filename="../core/io/atomic_write.py" />
      <source>it is open in the project or in another program; close it there</source>
      <translation>该文件已在工程或其他程序中打开，请先将其关闭</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>A row of units is skipped: {place}.</source>
      <translation>已跳过单位行：{place}。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>Rows of notes are skipped: {count} in all, the first "{text}" in {place}.</source>
      <translation>已跳过注释行：共{count}行，第一行是{place}的“{text}”。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>The header is in {place}. What stands above it is skipped: {titles}.</source>
      <translation>表头位于{place}。已跳过其上方的内容：{titles}。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>The header comes again in {place}. All the tables are read, and added up.</source>
      <translation>表头在{place}再次出现。已读入所有表格并累加。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>The file ends in the middle of {place}, at "{text}". Is it cut off?</source>
      <translation>文件在{place}的“{text}”处中断。文件是否不完整？</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>There are more cells in {place} than in the header: "{text}". If a name or a number contains the separator, put it in quotation marks.</source>
      <translation>{place}的单元格比表头多：“{text}”。如果名称或数字中含有分隔符，请用半角双引号将其括起。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/data_rows.py" />
      <source>{name} is empty. Choose another table.</source>
      <translation>{name}为空。请选择其他表格。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/grid.py" />
      <source>row {row} of {name}</source>
      <translation>{name}第{row}行</translation>
    </message>
    <message>
      <location filename="../core/io/cells/headers.py" />
      <source>"Columns of the demand file" is "{value}". Write it as origin;destination;volume, then perhaps ;price;commodity.</source>
      <translation>“需求文件的列”为“{value}”。请按“发站;到站;运量”的格式填写列名，其后可再加“;单价;品类”。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/headers.py" />
      <source>{name} has no sheet or matrix "{value}". Set "Sheet of the demand file" to one of: {all}.</source>
      <translation>{name}中没有名为“{value}”的工作表或矩阵。请将“需求文件的工作表”设为以下之一：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/headers.py" />
      <source>{name} holds several demand tables. Set "Sheet of the demand file" to one of: {all}.</source>
      <translation>{name}中有多个需求表。请将“需求文件的工作表”设为以下之一：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/input_table.py" />
      <source>feature {id} of “{layer}”</source>
      <translation>“{layer}”的要素{id}</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>"Decimal mark" is "{value}"; it must be a dot, a comma or empty.</source>
      <translation>“小数点符号”为“{value}”，但只能是圆点、逗号或留空。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>“{field}” is read as it stands. Convert it, unless the demand is in that unit.</source>
      <translation>“{field}”按原值读取。除非需求也使用该单位，否则请先换算。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>“{field}” is {value} in {place}. It must be 0 or more; correct it.</source>
      <translation>{place}：“{field}”为{value}。该值不得小于0，请更正。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>“{field}” is {value} in {place}. It must be a year, such as 2030.</source>
      <translation>{place}中的“{field}”为{value}。它必须是年份，例如2030。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>{column} has decimal commas.</source>
      <translation>{column}以逗号作小数点。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>In {place}, {column} is "{value}", which is not a number. Correct or empty it.</source>
      <translation>{place}：{column}为“{value}”，不是数字。请更正或清空。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>The decimal mark of {column} is taken to be "{mark}", because of "{value}" in {place}. If that value is mistyped, correct it: it decides how the others are read.</source>
      <translation>根据{place}中的“{value}”，判定{column}的小数点符号为“{mark}”。其余数值都照此读入，因此该值如有笔误，请务必更正。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>In {place}, {column} is "{value}", which is read as {number:.15g}, and the other values likewise. If that is wrong, set "Decimal mark".</source>
      <translation>{place}：{column}为“{value}”，已读作{number:.15g}，其余数值同此处理。如果不对，请设置“小数点符号”。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>{column} has the decimal mark "{mark}": "{value}" is read as {number:.15g}.</source>
      <translation>{column}的小数点符号为“{mark}”：“{value}”读作{number:.15g}。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>In {place}, {column} is "{value}", which may be {small:.15g} or {large:.15g}, and nothing else settles it. Set "Decimal mark" to say which mark starts the decimals.</source>
      <translation>{place}：{column}为“{value}”，既可能是{small:.15g}，也可能是{large:.15g}，无从判断。请设置“小数点符号”，指明哪个符号是小数点。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/numbers.py" />
      <source>{column} mixes two ways of writing numbers: "{value}" in {place}, and "{other}" in {other_place}. Write them all with the same decimal mark.</source>
      <translation>{column}混用了两种数字写法：{place}为“{value}”，{other_place}为“{other}”。请统一使用同一种小数点符号。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/spellings.py" />
      <source>“{value}” in “{field}” is read as a name. If it stands for no value, delete it.</source>
      <translation>“{field}”中的“{value}”被当作名称。如果它表示空值，请将其删除。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/spellings.py" />
      <source>These spellings in “{field}” are read as one: {names}. If they are different things, rename them.</source>
      <translation>“{field}”中的这些写法被视为同一个：{names}。如果它们并不相同，请改名。</translation>
    </message>
    <message>
      <location filename="../core/io/cells/spellings.py" />
      <source>{name} (perhaps {others})</source>
      <translation>{name}（也许是{others}）</translation>
    </message>
    <message>
      <location filename="../core/io/formats/dbf.py" />
      <source>record {row} of {name}</source>
      <translation>{name}第{row}条记录</translation>
    </message>
    <message>
      <location filename="../core/io/formats/dbf.py" />
      <source>{name} is damaged or cut off: it should hold {count} records. Copy it again.</source>
      <translation>{name}已损坏或不完整：应有{count}条记录。请重新复制该文件。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/dbf.py" />
      <source>{name}: records that are marked as deleted are skipped: {count}.</source>
      <translation>{name}：已跳过{count}条标记为删除的记录。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/delimited.py" />
      <source>{name} has the separator {mark!r}.</source>
      <translation>{name}的分隔符为{mark!r}。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/delimited.py" />
      <source>Row {row} of {name} has a quotation mark that is not closed, or the file is cut off. Correct the row, or export the file again.</source>
      <translation>{name}第{row}行的引号未闭合，或文件不完整。请更正该行，或重新导出文件。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/delimited.py" />
      <source>In {place}, quotation marks join several lines into one cell. If these are rows of demand, remove the marks: their tonnes are not read.</source>
      <translation>{place}：引号把多行内容合成了一个单元格。如果这些行是需求数据，请删除引号，否则其运量不会读入。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/detect.py" />
      <source>{name} has no sheets, so "Sheet of the demand file" is ignored.</source>
      <translation>{name}不分工作表，已忽略“需求文件的工作表”。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/detect.py" />
      <source>There is no file {path}. Choose the "Demand file" again.</source>
      <translation>文件{path}不存在。请重新选择“需求文件（代替需求表）”。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/detect.py" />
      <source>{path} cannot be opened ({reason}). Close it in other programs, or copy it.</source>
      <translation>无法打开{path}（{reason}）。请在其他程序中关闭该文件，或改用其副本。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/encoding.py" />
      <source>{name} is read as {encoding} text.</source>
      <translation>{name}按{encoding}编码读入。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/encoding.py" />
      <source>{name} does not state its encoding. It is taken to be {encoding}, which gives "{word}". If that is misspelled, save the file as UTF-8.</source>
      <translation>{name}未注明编码，现按{encoding}读入，读出的文字如“{word}”。如有乱码，请将文件另存为UTF-8编码。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/encoding.py" />
      <source>{name} is damaged, or is not a table that can be read: row {row} is not plain text. Save the table as CSV, XLSX, ODS, DBF or OMX.</source>
      <translation>{name}已损坏，或不是可读取的表格：第{row}行不是纯文本。请将表格另存为CSV、XLSX、ODS、DBF或OMX格式。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/encoding.py" />
      <source>Row {row} of {name} is not {encoding} text like the rest: the file is cut off, or mixes encodings. Export it again as UTF-8.</source>
      <translation>{name}第{row}行与其余各行不同，不是{encoding}编码：文件不完整，或混用了多种编码。请以UTF-8编码重新导出。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/guards.py" />
      <source>{name} holds {size} MB, and the limit is {limit} MB. Remove the columns and sheets that are not needed, or add up the rows of each pair.</source>
      <translation>{name}的大小为{size} MB，超过了{limit} MB的上限。请删除不需要的列和工作表，或按OD对汇总各行。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/guards.py" />
      <source>{name} has more than {limit} rows of demand, which is the limit. Add up the rows of each pair, or merge small stations.</source>
      <translation>{name}的需求行数超过了{limit}行的上限。请按OD对汇总各行，或归并小站。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/guards.py" />
      <source>{name} spans {rows} rows and {columns} columns, and the limit is {limit} cells. Delete any stray cells far from the table, or save the pairs as a long CSV table.</source>
      <translation>{name}占{rows}行、{columns}列，超过了{limit}个单元格的上限。请删除远离表格的零散单元格，或另存为每个OD对一行的CSV表。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/guards.py" />
      <source>Reading {name} needs the Python package {package}. Install the solver again, or save the table as CSV.</source>
      <translation>读取{name}需要Python软件包{package}。请重新安装求解器，或将表格另存为CSV格式。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/guards.py" />
      <source>{name} cannot be read as {kind}: it is damaged, cut off, protected by a password or another kind of file ({detail}). Export it again, as CSV if you can.</source>
      <translation>无法按{kind}格式读取{name}：文件已损坏、不完整、有密码保护，或实为其他格式（{detail}）。请重新导出，最好用CSV格式。</translation>
    </message>
    <message>
      <location filename="../core/io/formats/workbook.py" />
      <source>{file} (sheet {sheet})</source>
      <translation>{file}（工作表{sheet}）</translation>
    </message>
    <message>
      <location filename="../core/io/geometry_columns.py" />
      <source>The stations' positions are not used.</source>
      <translation>未使用车站的位置。</translation>
    </message>
    <message>
      <location filename="../core/io/geometry_columns.py" />
      <source>The coordinates of “{layer}” are not used, as they have no CRS and are not degrees.</source>
      <translation>“{layer}”的坐标没有坐标参照系，也不是经纬度，因此未使用。</translation>
    </message>
    <message>
      <location filename="../core/io/geometry_columns.py" />
      <source>In {place}, {x} and {y} are no longitude and latitude. Correct or empty them.</source>
      <translation>{place}：{x}和{y}不是经度和纬度。请更正或清空。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>The CRS in config.csv is not known: “{crs}”.</source>
      <translation>无法识别 config.csv 中的坐标参照系：“{crs}”。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>The lines' geometry is not used.</source>
      <translation>未使用线路的几何图形。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>“{field}” of “{layer}” is read as km, as no config.csv beside it gives a known long_length. If it is in miles or metres, set “Length factor”.</source>
      <translation>“{layer}”的“{field}”按公里读取，因为同一文件夹中没有 config.csv 给出可识别的 long_length。如果单位是英里或米，请设置“里程换算系数”。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>“{field}” of “{layer}” is in “{unit}”, and is turned into km.</source>
      <translation>“{layer}”的“{field}”以“{unit}”为单位，已换算为公里。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>“capacity” is read as it stands, though in GMNS it is for each of the “lanes”. To multiply them, leave “Capacity field” empty.</source>
      <translation>“capacity”按原值读取，但在 GMNS 中它是每条“lanes”的能力。若要相乘，请将“能力字段”留空。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>As in GMNS, “capacity” is multiplied by “lanes”. If it is for the whole line already, choose it as “Capacity field”.</source>
      <translation>按照 GMNS 的规定，“capacity”已乘以“lanes”。如果它已是整条线路的能力，请将其选为“能力字段”。</translation>
    </message>
    <message>
      <location filename="../core/io/graph_formats.py" />
      <source>Rows of “{layer}” that are directed, and so run one way only: {count} of {total}.</source>
      <translation>“{layer}”中有方向、只能单向通行的行：{count}行，共{total}行。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name} says "{heading}", but its volumes are read as they stand. If they are not tonnes, set "Demand factor".</source>
      <translation>{name}中写有“{heading}”，但运量仍按原数值读入。如果单位不是吨，请设置“需求换算系数”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name}: the tonnes are taken from "{column}", but they might be in {others}. Choose the volume field to be sure.</source>
      <translation>{name}：吨数取自“{column}”，但也可能在{others}中。请选择运量字段以作确认。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name}: "{column}" is read as tonnes. If it counts something else, set "Demand factor", or give capacities in the same unit.</source>
      <translation>{name}：“{column}”按吨读取。如果它计的是别的量，请设置“需求换算系数”，或以相同单位给出能力。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name}: "{column}" has {count} values ({values}), and their tonnes are added up. To use only one, set "Demand filter".</source>
      <translation>{name}：“{column}”有{count}个取值（{values}），其吨数已相加。如只用其中一个，请设置“需求筛选条件”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name} mixes units in "{column}": {values}. Convert the volumes to one unit, or keep the rows of one with "Demand filter".</source>
      <translation>{name}的“{column}”中混有多种单位：{values}。请把运量换算为同一单位，或用“需求筛选条件”只保留一种单位的行。</translation>
    </message>
    <message>
      <location filename="../core/io/od/cross_checks.py" />
      <source>{name} gives the unit "{unit}" in "{column}", but its volumes are read as they stand. If they are not tonnes, set "Demand factor".</source>
      <translation>{name}在“{column}”中给出了单位“{unit}”，但运量按原值读取。如果不是吨，请设置“需求换算系数”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/long.py" />
      <source>{name} has no header, so {place} is read as demand.</source>
      <translation>{name}没有表头，因此{place}按需求读取。</translation>
    </message>
    <message>
      <location filename="../core/io/od/long.py" />
      <source>{name}: origins are in "{start}", destinations in "{end}", volumes in "{tonnes}".</source>
      <translation>{name}：发站取自“{start}”，到站取自“{end}”，运量取自“{tonnes}”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/long.py" />
      <source>{name}: prices are in "{column}".</source>
      <translation>{name}：单价取自“{column}”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/long.py" />
      <source>{name}: commodities are in "{column}".</source>
      <translation>{name}：品类取自“{column}”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/long.py" />
      <source>Rows that are labelled as totals, the first in {place}, hold {stated} t, and the other rows {summed} t. All are read as demand; delete any that count tonnes twice.</source>
      <translation>标为合计的行（第一处在{place}）共{stated}吨，其余各行共{summed}吨。这些行都已作为需求读入；如有重复计算的行，请将其删除。</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>A second matrix with other columns seems to start in {place}. Give both the same header, or keep one of them in a file of its own.</source>
      <translation>从{place}起似乎是另一个矩阵，且各列不同。请使两者的表头一致，或将其中一个另存为单独的文件。</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>{name} has several rows for {stations}. They are added up.</source>
      <translation>{name}中以下车站有多行，已累加：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>{name}: these columns are not demand, and are skipped: {all}.</source>
      <translation>{name}：以下各列不是需求，已跳过：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>{place}, under "{label}"</source>
      <translation>{place}“{label}”列</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <location filename="../core/io/od/rows.py" />
      <source>the volume</source>
      <translation>运量</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>column {column} of {name}</source>
      <translation>{name}第{column}列</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>{name} is a matrix whose headings say that rows are destinations and columns are origins. If it is the other way round, write "origin/destination" in its corner.</source>
      <translation>{name}是矩阵，按其标题，行为到站、列为发站。如果实际相反，请在左上角的单元格中填写“发站/到站”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/matrix.py" />
      <source>{name} is a matrix: rows are taken as origins and columns as destinations.</source>
      <translation>{name}是矩阵：按行为发站、列为到站读入。</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>{file} (matrix {matrix})</source>
      <translation>{file}（矩阵{matrix}）</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>{name}: rows are origins and columns are destinations.</source>
      <translation>{name}：行为发站，列为到站。</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>{name} is an HDF5 file with no OMX matrix. Export it as OMX or CSV.</source>
      <translation>{name}是HDF5文件，但不含OMX矩阵。请导出为OMX或CSV格式。</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>{name} has no lookup of zones, so they are numbered from 1 to {count}.</source>
      <translation>{name}没有小区对照表，因此各小区按1至{count}编号。</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>It is not clear which lookup holds the {count} stations of {name}. Name one of that length in "Columns of the demand file"; the file has: {all}.</source>
      <translation>无法确定{name}的{count}个车站存于哪个对照表。请在“需求文件的列”中填写一个长度相符的对照表名；文件中现有：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/omx.py" />
      <source>{name}: stations come from the lookup {lookup}.</source>
      <translation>{name}：车站取自对照表{lookup}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>Name the columns in "Columns of the demand file", as origin;destination;volume. A table needs a header row, and a matrix its stations along the top and down the side.</source>
      <translation>请在“需求文件的列”中按“发站;到站;运量”的格式填写列名。表格须有表头行；矩阵的首行和首列须为车站。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name} is a matrix, so it has no column “{column}” of commodities. Give the demand as rows of origin, destination, volume and commodity, or clear “Commodity field”.</source>
      <translation>{name}是矩阵，因此没有品类列“{column}”。请将需求整理为每行含发站、到站、运量和品类的表格，或清空“品类字段”。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>“Demand filter” matches none of the {count} rows. The first is: {row}.</source>
      <translation>“需求筛选条件”与{count}行均不匹配。第一行是：{row}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>“Demand filter” keeps {kept} of {count} rows.</source>
      <translation>“需求筛选条件”保留了{count}行中的{kept}行。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name} holds no demand: it has no volume above 0.</source>
      <translation>{name}中没有需求：没有大于0的运量。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>If its volumes are formulas, open it in a spreadsheet and save it, so that their results are stored.</source>
      <translation>如果运量是公式，请用电子表格软件打开并保存，以便存下计算结果。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name}: {count} rows with {tonnes} t are read.</source>
      <translation>{name}：已读入{count}行，共{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name}: no demand table is found in these sheets, which are skipped: {all}.</source>
      <translation>{name}：以下工作表中未找到需求表，已跳过：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>Its header has two rows, and the second names the columns.</source>
      <translation>其表头有两行，列名在第二行。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name} seems to have no header: {place} is "{text}". Add a first row that names the columns, or give them by number, as #1;#2;#3.</source>
      <translation>{name}似乎没有表头：{place}是“{text}”。请添加一行列名作为第一行，或按序号指定各列，如#1;#2;#3。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>In {name}, "{column}" seems to hold both stations, as in "{text}". Split it into a column of origins and one of destinations: in a spreadsheet, with Text to Columns.</source>
      <translation>{name}的“{column}”似乎同时含有两个车站，如“{text}”。请将其拆为发站和到站两列：可使用电子表格软件的分列功能。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>It is not clear which column of {name} holds the origins. It has: {all}.</source>
      <translation>无法确定{name}的哪一列是发站。现有各列：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>It is not clear which column of {name} holds the destinations. It has: {all}.</source>
      <translation>无法确定{name}的哪一列是到站。现有各列：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>It is not clear which column of {name} holds the volumes. It has: {all}.</source>
      <translation>无法确定{name}的哪一列是运量。现有各列：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>{name} must have exactly one column "{value}". Its header is: {all}.</source>
      <translation>{name}中必须有且只有一列名为“{value}”。其表头为：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/reader.py" />
      <source>One column of {name} cannot play two roles. It has: {all}.</source>
      <translation>{name}的同一列不能兼作两种用途。现有各列：{all}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/rows.py" />
      <source>Empty volumes are taken as 0: {count} in all, the first in {place}.</source>
      <translation>空白运量按0计：共{count}处，第一处在{place}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/rows.py" />
      <source>In {place}, {column} is {value:.15g}; it must be a number, 0 or more. Correct or empty it.</source>
      <translation>{place}：{column}为{value:.15g}，但必须是不小于0的数。请更正或清空。</translation>
    </message>
    <message>
      <location filename="../core/io/od/rows.py" />
      <source>{place}, from {origin} to {destination}</source>
      <translation>{place}（{origin}至{destination}）</translation>
    </message>
    <message>
      <location filename="../core/io/od/totals.py" />
      <source>Totals are not demand, and are skipped: {count} in all, the first in {place}.</source>
      <translation>合计不属于需求，已跳过：共{count}处，第一处在{place}。</translation>
    </message>
    <message>
      <location filename="../core/io/od/totals.py" />
      <source>The total in {place} is {stated} t, but the demand adds up to {summed} t. The total is skipped; check that no demand is missing.</source>
      <translation>{place}的合计为{stated}吨，但各项需求之和为{summed}吨。已跳过该合计；请检查需求有无遗漏。</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>“{layer}” is read from {file}.</source>
      <translation>“{layer}”从{file}读取。</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>QGIS has misread “{file}”, so its features cannot be found among the rows. Save it as CSV in UTF-8, with the header in the first row.</source>
      <translation>QGIS误读了“{file}”，无法在各行中找到其要素。请将其另存为UTF-8编码的CSV，并把表头放在第一行。</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>QGIS reads “{layer}” in the wrong encoding: there is “{value}” in {place}. Set the encoding under Layer Properties ▸ Source.</source>
      <translation>QGIS读取“{layer}”所用的编码有误：{place}中出现了“{value}”。请在图层属性 ▸ 源中设置编码。</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>the field names of {name}</source>
      <translation>{name}的字段名</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>feature {id} of {name}</source>
      <translation>{name}的要素{id}</translation>
    </message>
    <message>
      <location filename="../core/io/qgis_layers.py" />
      <source>QGIS has read the layer with the wrong encoding or separator: there is "{value}" in {place}. Correct the settings of the layer, or give its file as "Demand file".</source>
      <translation>QGIS读取该图层所用的编码或分隔符有误：{place}中出现了“{value}”。请更正图层的设置，或将其文件作为“需求文件（代替需求表）”给出。</translation>
    </message>
    <message>
      <location filename="../core/io/resolver.py" />
      <source>“{layer}” has no rows. Choose another table.</source>
      <translation>“{layer}”中没有任何行。请选择其他表格。</translation>
    </message>
    <message>
      <location filename="../core/io/resolver.py" />
      <location filename="../rffa_qgis/io/kept_fields.py" />
      <location filename="../rffa_qgis/io/sources.py" />
      <source>{parameter} is “{field}”, but “{layer}” has only these fields: {names}.</source>
      <translation>{parameter}为“{field}”，但“{layer}”中只有以下字段：{names}。</translation>
    </message>
    <message>
      <location filename="../core/io/resolver.py" />
      <location filename="../core/planning/scenarios/rows.py" />
      <source>“{layer}” has the column “{name}” more than once. Keep one.</source>
      <translation>“{layer}”中有多个“{name}”列。请只保留一个。</translation>
    </message>
    <message>
      <location filename="../core/io/resolver.py" />
      <source>“{layer}” seems to have no header: “{value}” stands where one should. Add a first row that names the columns.</source>
      <translation>“{layer}”似乎没有表头：应为列名之处是“{value}”。请添加一行列名作为第一行。</translation>
    </message>
    <message>
      <location filename="../core/io/resolver.py" />
      <source>{parameter}: guessed “{field}”.</source>
      <translation>{parameter}：自动识别为“{field}”。</translation>
    </message>
    <message>
      <location filename="../core/io/roles.py" />
      <source>No field of “{layer}” looks like an id or a name.</source>
      <translation>“{layer}”中没有像编号或名称的字段。</translation>
    </message>
    <message>
      <location filename="../core/io/roles.py" />
      <source>“{layer}” needs a column “commodity”, with the names. It has: {names}.</source>
      <translation>“{layer}”中须有填写品类名称的“commodity”列。现有各列：{names}。</translation>
    </message>
    <message>
      <location filename="../core/io/roles.py" />
      <source>These columns of “{layer}” are not used: {names}. The known ones are: {known}.</source>
      <translation>“{layer}”的以下各列未被使用：{names}。可识别的列有：{known}。</translation>
    </message>
    <message>
      <location filename="../core/io/roles.py" />
      <source>“{layer}” needs a column “{name}”. It has: {names}.</source>
      <translation>“{layer}”需要“{name}”列。现有的列：{names}。</translation>
    </message>
    <message>
      <location filename="../core/io/sources.py" />
      <source>A row of totals is skipped: {place}.</source>
      <translation>已跳过合计行：{place}。</translation>
    </message>
    <message>
      <location filename="../core/model/labels.py" />
      <source>{station} (terminal)</source>
      <translation>{station}（货场）</translation>
    </message>
    <message>
      <location filename="../core/model/labels.py" />
      <source>{station} (yard)</source>
      <translation>{station}（站场）</translation>
    </message>
    <message>
      <location filename="../core/model/labels.py" />
      <source>near {station}</source>
      <translation>{station}附近</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>There are {count} pairs, and the limit is {most}. Simplify the input.</source>
      <translation>共有{count}个OD对，超过了{most}个的上限。请简化输入数据。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>There are {count} nodes, and the limit is {most}. Simplify the input.</source>
      <translation>共有{count}个节点，超过了{most}个的上限。请简化输入数据。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>There are {count} destinations, and the limit is {most}. Simplify the input.</source>
      <translation>共有{count}个到站，超过了{most}个的上限。请简化输入数据。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>The lines have {count} systems in “{field}”, which make {steps} ways to run along a line or to transfer. A line with no system counts once for every system. Fill in the empty values, merge small systems, allow transfers at fewer stations, or clear “System field”.</source>
      <translation>线路的“{field}”中有{count}个线路系统，由此产生{steps}种沿线运行或换装的方式。未填线路系统的线路，对每个系统各计一次。请填写空值、合并较小的系统、减少允许换装的车站，或清空“线路系统字段”。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>The limit is {most}.</source>
      <translation>上限为{most}。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>This needs about {needed} GiB of memory, and {free} GiB is free.</source>
      <translation>本次计算约需{needed} GiB内存，而可用内存为{free} GiB。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>Most is for the network, with {count} ways to run, pass, load or unload. Leave out lines that carry no freight, or do without reversals or large zones.</source>
      <translation>内存主要用于路网，其中有{count}种运行、通过、装车或卸车的方式。请去掉不办理货运的线路，或不使用折角和较大的小区。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>Use the default method with no detour limit, which needs far less.</source>
      <translation>请采用默认方法且不限制绕行率，所需内存会少得多。</translation>
    </message>
    <message>
      <location filename="../core/model/limits.py" />
      <source>Most is for the demand. Pairs: {pairs}; destinations: {destinations}; commodities: {commodities}. Group the destinations into fewer zones, or merge commodities.</source>
      <translation>内存主要用于需求。OD对：{pairs}；到站：{destinations}；品类：{commodities}。请将到站归并为较少的小区，或合并品类。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>The cooling factor is {value}; it must be below 1.</source>
      <translation>等比降温系数为{value}，但必须小于1。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>The detour ratio is {value}; it must be 1 or more, or 0 for no limit.</source>
      <translation>最大绕行率为{value}，但必须不小于1，或填0表示不限。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>The {setting} is {value}; it must be a number above 0.</source>
      <translation>{setting}为{value}，但必须是大于0的数。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>The {setting} is {value}; it must be a number, 0 or more.</source>
      <translation>{setting}为{value}，但必须是不小于0的数。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>The {setting} is {value}; it must be a whole number.</source>
      <translation>{setting}为{value}，必须是整数。</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>initial temperature</source>
      <translation>初始温度</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>cooling delta</source>
      <translation>统计降温参数</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>cooling factor</source>
      <translation>等比降温系数</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>chain generated</source>
      <translation>每条马尔可夫链生成的邻域解数</translation>
    </message>
    <message>
      <location filename="../core/model/options.py" />
      <source>chain accepted</source>
      <translation>每条马尔可夫链接受的邻域解数</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/arcs.py" />
      <source>Loops from a node to itself are left out: features {features} of “{layer}”.</source>
      <translation>已略去起止于同一节点的线路：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/arcs.py" />
      <source>No line of “{layer}” is open. Check capacities, directions and closed lines.</source>
      <translation>“{layer}”中没有可通行的线路。请检查能力、方向和封锁线路的设置。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/arcs.py" />
      <source>Closed: features {features}.</source>
      <translation>已封锁：要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/arcs.py" />
      <source>The expression for closed lines matches no open line.</source>
      <translation>没有可通行的线路符合封锁线路的表达式。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect without a direction field.</source>
      <translation>{settings}：没有方向字段时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect without a length field.</source>
      <translation>{settings}：没有里程字段时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect without capacities.</source>
      <translation>{settings}：没有能力时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect without a system field.</source>
      <translation>{settings}：没有线路系统字段时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect without a reversal cost.</source>
      <translation>{settings}：没有折角费用时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <source>{settings}: no effect where lines connect by their end ids.</source>
      <translation>{settings}：线路按端点编号连接时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>{settings}: no effect without stations.</source>
      <translation>{settings}：没有车站时不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Value for forward direction</source>
      <translation>正向值</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Value for backward direction</source>
      <translation>反向值</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Value for both directions</source>
      <translation>双向值</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Length factor</source>
      <translation>里程换算系数</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity factor</source>
      <translation>能力换算系数</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Background load field</source>
      <translation>已占用能力字段</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Tolerance for loose ends (m)</source>
      <translation>悬挂端点的容差（米）</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Connect lines that cross</source>
      <translation>连接相交的线路</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Greatest distance from station to line (m)</source>
      <translation>车站至线路的最大距离（米）</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Station radius (m)</source>
      <translation>车站半径（米）</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Single track</source>
      <translation>单线</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Transfer cost</source>
      <translation>换装费用</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Transfer cost field</source>
      <translation>换装费用字段</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/idle_settings.py" />
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Greatest turn without reversing (°)</source>
      <translation>无需折角的最大转角（°）</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>The capacity factor must be above 0.</source>
      <translation>能力换算系数必须大于0。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Background load fills lines, which closes them: features {features} of “{layer}”.</source>
      <translation>以下线路的能力已被全部占用，按封锁处理：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>A capacity of 0 shuts lines ({count}): features {features} of “{layer}”.</source>
      <translation>能力为0使线路不能通行（{count}条）：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>The length factor must be above 0.</source>
      <translation>里程换算系数必须大于0。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>There is neither a length nor a geometry in {place}. Give it a length in km, or give both its stations, “{start}” and “{end}”, a position.</source>
      <translation>{place}既没有里程，也没有几何图形。请填写其里程（公里），或为其两端车站“{start}”和“{end}”提供位置。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Lines with no length or geometry ({count}) get the straight distance between their stations, which is shorter than the track: features {features} of “{layer}”. If a field holds their lengths, choose it.</source>
      <translation>既无里程又无几何图形的线路（{count}条）采用两端车站间的直线距离，这比实际线路短：“{layer}”的要素{features}。如有字段记录其里程，请选择该字段。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Lines with an empty length are measured: features {features} of “{layer}”.</source>
      <translation>里程为空的线路按几何图形量算：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>If it is in miles, set “Length factor” to 1.609344.</source>
      <translation>如果单位是英里，请将“里程换算系数”设为1.609344。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>If it is in metres, set “Length factor” to 0.001.</source>
      <translation>如果单位是米，请将“里程换算系数”设为0.001。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>If it is in feet, set “Length factor” to 0.0003048.</source>
      <translation>如果单位是英尺，请将“里程换算系数”设为0.0003048。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>“{field}” is {ratio} times the lines' measured length. Is it really in km?</source>
      <translation>“{field}”是线路量算长度的{ratio}倍。其单位确实是公里吗？</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>“{field}” is read as km.</source>
      <translation>“{field}”按公里读取。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Set “Length factor”</source>
      <translation>设置“里程换算系数”</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Single track has one capacity for both directions, so its backward capacity is not used: features {features} of “{layer}”.</source>
      <translation>单线的两个方向共用能力，因此未使用其反向能力：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Lines with an empty capacity are unlimited: features {features} of “{layer}”.</source>
      <translation>能力为空的线路按能力不限处理：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>Lines with an empty cost cost their length: features {features} of “{layer}”.</source>
      <translation>费用为空的线路以里程作为费用：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>“{field}” is {value} in {place}. It must be 0 or more. If it marks a one-way line, as in pgRouting, choose “Backward cost field” too.</source>
      <translation>{place}的“{field}”为{value}，但必须不小于0。如果它像在pgRouting中那样表示单向线路，请同时选择“反向费用字段”。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>These values of “{field}” get the default direction: {values}. To give them another, set “Value for forward direction” or its neighbours.</source>
      <translation>“{field}”的这些取值采用默认方向：{values}。如需其他方向，请设置“正向值”或与之相邻的设置。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/line_fields.py" />
      <source>“{field}” is not used, so “{other}” holds for both directions. If they differ, choose it as the backward field.</source>
      <translation>未使用“{field}”，因此“{other}”适用于两个方向。如果两个方向不同，请将其选为反向字段。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/openstreetmap.py" />
      <source>“{field}” does not tell heritage, tourist and passenger-only lines from others, so freight may use them. An extract as .osm.pbf has the tags that do.</source>
      <translation>“{field}”不区分遗产铁路、旅游线和客运专线，货物可能会经由这些线路。.osm.pbf 格式的数据带有可供区分的标签。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/openstreetmap.py" />
      <source>Freight is routed over lines that by their field “{field}” carry none: {values}. Filter “{layer}” with: {condition}</source>
      <translation>货物被安排经过按其“{field}”字段不办理货运的线路：{values}。请用以下条件筛选“{layer}”：{condition}</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/openstreetmap.py" />
      <source>“{field}” has several gauges ({values}), but freight passes freely between them. To keep them apart, choose it as “System field” (SYSTEM_FIELD={field}).</source>
      <translation>“{field}”中有多种轨距（{values}），但货物可在其间自由通行。若要将它们分开，请将其选为“线路系统字段”（SYSTEM_FIELD={field}）。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/tracks.py" />
      <source>“{field}” is empty, so all lines are of one system.</source>
      <translation>“{field}”为空，因此所有线路属于同一线路系统。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/tracks.py" />
      <source>The systems in “{field}”: {names}.</source>
      <translation>“{field}”中的线路系统：{names}。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/tracks.py" />
      <source>These values of “{field}” are each read as one system: {names}. For a line of several systems, put semicolons between them, as in 1000;1600.</source>
      <translation>“{field}”的以下取值各按一个线路系统读取：{names}。一条线路属于多个系统时，请以分号分隔，如1000;1600。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/tracks.py" />
      <source>“Greatest turn without reversing” must be below 180 degrees.</source>
      <translation>“无需折角的最大转角”必须小于180度。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/tracks.py" />
      <source>The expression for single track matches no open line.</source>
      <translation>没有可通行的线路符合单线的表达式。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/yards.py" />
      <source>“{field}” of “{layer}” is empty, so it has no effect.</source>
      <translation>“{layer}”的“{field}”为空，因此不起作用。</translation>
    </message>
    <message>
      <location filename="../core/network/attributes/yards.py" />
      <source>Stations that share a node have one yard: {stations}. It has their lowest transfer cost, their highest through cost and their lowest through capacity. Their terminal capacities add up, and an empty one is unlimited.</source>
      <translation>以下车站共用节点，因此合为一个站场：{stations}。换装费用取其最低值，中转费用取最高值，中转能力取最低值。货场能力相加，空值表示能力不限。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>“{layer}” has no lines.</source>
      <translation>“{layer}”中没有线路。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>Lines stored twice double the capacity: features {features} of “{layer}”.</source>
      <translation>重复的线路会使能力加倍：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>The network has {nodes} nodes and {arcs} directed arcs.</source>
      <translation>路网共有{nodes}个节点、{arcs}个有向区段。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>Stations that reach further tracks within “Station radius”: {stations}.</source>
      <translation>以下车站还接入了“车站半径（米）”范围内的其他线路：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>Stations that are only on closed lines have no path: {stations}. A closure moves no station. To put them on other lines, filter the closed ones out of the layer instead.</source>
      <translation>以下车站只位于封锁的线路上，因此没有径路：{stations}。封锁不会改变车站的接入位置。如要将其接入其他线路，请改为从图层中筛除封锁的线路。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>“{layer}” has no geometry. Choose its from-node, to-node and length fields.</source>
      <translation>“{layer}”没有几何图形。请选择其起点编号字段、终点编号字段和里程字段。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>“{layer}” has no geometry. Give it columns of longitude and latitude, or choose the lines' end-id fields to match it by id.</source>
      <translation>“{layer}”没有几何图形。请为其添加经度列和纬度列，或选择线路的端点编号字段以按编号匹配。</translation>
    </message>
    <message>
      <location filename="../core/network/build.py" />
      <source>Lines with no extent are left out: features {features} of “{layer}”.</source>
      <translation>已略去几何图形为空或长度为零的线路：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/coordinates.py" />
      <source>The rail lines must be lines, but {place} is a Point.</source>
      <translation>铁路线路必须是线要素，但{place}是点。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/coordinates.py" />
      <source>The rail lines must be lines, but {place} is a Polygon.</source>
      <translation>铁路线路必须是线要素，但{place}是多边形。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/end_ids.py" />
      <source>No line of “{layer}” has both end ids. Check the from-node and to-node fields.</source>
      <translation>“{layer}”中没有一条线路同时具有两端的编号。请检查起点编号字段和终点编号字段。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/end_ids.py" />
      <source>Lines with an empty end id are left out: features {features} of “{layer}”.</source>
      <translation>已略去端点编号为空的线路：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/end_ids.py" />
      <source>End ids that look alike are different nodes, so their lines do not connect: {ids}. If they are one place, spell them the same; “{id}” is in {place}.</source>
      <translation>以下端点编号看似相同，实为不同的节点，因此其线路互不连通：{ids}。如果是同一地点，请统一写法；“{id}”位于{place}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/headings.py" />
      <source>“Reversal cost”: no effect, as “{layer}” has no geometry to measure turns by.</source>
      <translation>“折角费用”：不起作用，因为“{layer}”没有可用于量算转角的几何图形。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/headings.py" />
      <source>Turns are free on lines with no geometry: features {features} of “{layer}”.</source>
      <translation>没有几何图形的线路不计折角费用：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/headings.py" />
      <source>Turns are measured as if lines with no geometry ran straight: features {features} of “{layer}”.</source>
      <translation>量算转角时，没有几何图形的线路按直线处理：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/misplaced.py" />
      <source>“{layer}” and the lines meet only if x and y are swapped. Exchange longitude and latitude in one of them, as with QGIS's “Swap X and Y coordinates”.</source>
      <translation>只有对调 x 和 y，“{layer}”才与线路重合。请对调其中一个图层的经度和纬度，例如使用 QGIS 的“交换 X 和 Y 坐标”。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/misplaced.py" />
      <source>“{layer}” seems to have the wrong CRS: it lies on the lines if it is in {crs}. Assign that CRS to the layer, without reprojecting it.</source>
      <translation>“{layer}”的坐标参照系似乎有误：若按{crs}解读，它就落在线路上。请为该图层指定这一坐标参照系，不要重投影。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/misplaced.py" />
      <source>The stations are typically {km} km from the nearest line. Check the CRS of “{layer}”, and that of the lines.</source>
      <translation>车站距最近线路一般有{km}公里。请检查“{layer}”和线路的坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/polygons.py" />
      <source>The lines' CRS cannot hold {place}. Clip it to the area of the network.</source>
      <translation>线路的坐标参照系无法表示{place}。请将其裁剪到路网范围内。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Correct the stations' positions</source>
      <translation>更正车站的位置</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>“Station radius (m)” is {radius}, so freight may start and end for free on lines that far from its station. It is meant for the tracks of one station, and is usually {usual}.</source>
      <translation>“车站半径（米）”为{radius}，因此货物可在距车站这么远的线路上发到而不计费用。该参数用于同一车站的各条股道，通常为{usual}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Most stations are over {reach} m from the node with the same id, as if stations and lines were numbered separately: {stations}. Choose the station field that holds node ids, clear the end-id fields to connect by geometry, or raise the snap distance.</source>
      <translation>多数车站距同编号的节点超过{reach}米，车站和线路似乎是各自编号的：{stations}。请选择存有节点编号的车站字段，或清空起点和终点编号字段以按几何图形连接，或增大车站至线路的最大距离。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Stations over {reach} m from the node with their id are put there: {stations}.</source>
      <translation>以下车站距同编号的节点超过{reach}米，仍置于该节点：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Stations nearest to a stray fragment, or to a line with no capacity, are put on the main network: {stations}.</source>
      <translation>以下车站最靠近孤立的零星线路或没有能力的线路，已改接到主路网：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Stations over {reach} m from any line are off the network: {stations}.</source>
      <translation>以下车站距所有线路都超过{reach}米，未接入路网：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Stations with no position or node are off the network: {stations}.</source>
      <translation>以下车站既无位置也无对应节点，未接入路网：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>Stations at one point of the network share a node: {stations}.</source>
      <translation>以下车站位于路网的同一点，共用一个节点：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/snapping.py" />
      <source>“{layer}” has these ids more than once: {stations}.</source>
      <translation>“{layer}”中以下编号有重复：{stations}。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/station_features.py" />
      <source>“{field}” of “{layer}” is empty. Fill in the zones, or clear “Zone field”.</source>
      <translation>“{layer}”的“{field}”为空。请填写小区，或清空“小区字段”。</translation>
    </message>
    <message>
      <location filename="../core/network/geometry/station_features.py" />
      <source>“{layer}” lies outside the area of the lines' CRS. Check both layers' CRSs.</source>
      <translation>“{layer}”位于线路坐标参照系的适用范围之外。请检查两个图层的坐标参照系。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>The greatest factor is {value}; it must be above 1, such as 1.2 for a fifth.</source>
      <translation>最大倍数为{value}；它必须大于1，例如1.2表示五分之一。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>The plan has no train loads to fit. Assign it with “Train load” or a table of “Commodities”, or fit the demand instead.</source>
      <translation>方案没有可校准的列车净载重。请设置“列车净载重”或“品类”表后重新分配，或改为校准需求。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>Counted tonnes say nothing of train loads. Count trains, or fit the demand.</source>
      <translation>实测吨数无法反映列车净载重。请使用实测列车数，或校准需求。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>Lines are barred to some commodities, and a plan does not keep those rules. Give its table of “Commodities”, or copy the column barred into the result.</source>
      <translation>部分品类有禁行线路，而方案不保存这些规则。请给出其“品类”表，或将barred列复制到结果中。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>There is nothing to fit: all counts are 0, or the plan has no traffic at any.</source>
      <translation>无法校准：实测值全为0，或方案在所有实测区段上都没有运量。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>That is too far apart for a fit.</source>
      <translation>两者相差过大，无法校准。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/calibrate.py" />
      <source>There are too few counts: they lie on {count} stretches between junctions and stations. It takes {least}, as each fit is tested on counts that it did not see.</source>
      <translation>实测值太少：它们只分布在枢纽和车站之间的{count}段线路上。每次校准都要用未参与校准的实测值检验，因此至少需要{least}段。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>The fit takes r² from {before} to {after}. On corridors that it did not see, r² is {held_out}: expect that of a line with no count.</source>
      <translation>校准使r²从{before}变为{after}。在未参与校准的通道上，r²为{held_out}：没有实测值的线路可按此预期。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>These figures leave out the suspect counts ({count}). On all counts, r² goes from {before} to {after}.</source>
      <translation>以上数值不含可疑实测值（{count}个）。按全部实测值计，r²从{before}变为{after}。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>The plan had {before} of the counted traffic, and now has {after}.</source>
      <translation>模型值合计原为实测值合计的{before}，现为{after}。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>Unserved demand goes from {before} t to {after} t.</source>
      <translation>未满足的需求从{before}吨变为{after}吨。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>The mean train load goes from {before} t to {after} t.</source>
      <translation>平均列车净载重从{before}吨变为{after}吨。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>The demand goes from {before} t to {after} t, and its average haul from {was} km to {now} km.</source>
      <translation>需求从{before}吨变为{after}吨，平均运距从{was}公里变为{now}公里。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>The fit is no better than the given plan on corridors that it did not see. So it may only repeat the counts' errors: look for the cause in the routes, the costs or the counts before you use it.</source>
      <translation>在未参与校准的通道上，校准结果并不优于原方案，可能只是重复了实测值的误差。使用前请先从径路、费用或实测值中查找原因。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>There are few counts: they lie on {count} corridors, so every r² is rough.</source>
      <translation>实测值较少：只分布在{count}条通道上，因此各r²都比较粗略。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>{share} of the counted traffic is on lines that the plan does not use, which no fit can mend. Check their costs and the demand, or give ROUTES.</source>
      <translation>实测值的{share}位于方案未使用的线路上，校准无法弥补。请检查这些线路的费用和需求，或给出ROUTES。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>These train loads change by the most that MAX_FACTOR allows: {names}. Their counts may include other trains, or their demand may be wrong.</source>
      <translation>以下列车净载重的变化达到了MAX_FACTOR的上限：{names}。其实测值可能包含其他列车，或其需求有误。</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/outcome.py" />
      <source>All freight</source>
      <translation>全部货物</translation>
    </message>
    <message>
      <location filename="../core/planning/calibration/tables.py" />
      <source>“{layer}” lacks these commodities of the plan: {names}. Choose the plan's own table.</source>
      <translation>“{layer}”缺少方案中的以下品类：{names}。请选择生成该方案所用的表。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/criticality.py" />
      <source>An earlier scan was stopped. This one goes on from its {count} results.</source>
      <translation>此前的扫描中途停止，本次从已有的{count}项结果继续。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/hazards.py" />
      <source>The plan's lines have no geometry, so no hazard can touch them.</source>
      <translation>方案的线路没有几何图形，无法判断是否与灾害区相交。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/hazards.py" />
      <source>Hazards must be polygons, but {place} is not. Buffer it first.</source>
      <translation>灾害区必须是多边形，但{place}不是。请先为其生成缓冲区。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/hazards.py" />
      <source>Hazard {id}</source>
      <translation>灾害区{id}</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/hazards.py" />
      <source>These hazards touch no open line, and so cost nothing: {names}.</source>
      <translation>以下灾害区未与开通的线路相交，因此没有损失：{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/journal.py" />
      <source>“{file}” cannot be written ({reason}), so this scan cannot be resumed.</source>
      <translation>无法写入“{file}”（{reason}），因此本次扫描中止后无法继续。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>corridors</source>
      <translation>条通道</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>lines</source>
      <translation>条线路</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>stations</source>
      <translation>个车站</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>hazard zones</source>
      <translation>个灾害区</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Losing any one of the {things} would cost nothing.</source>
      <translation>任何一{things}中断都不会增加费用。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Of {count} {things}, the worst to lose is {name}: it would add {cost} to the cost of moving the freight, or {share}.</source>
      <translation>在{count}{things}中，中断损失最大的是{name}：货运总费用将增加{cost}，即{share}。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>That is an estimate: the cost is proved to lie between {low} and {high}.</source>
      <translation>这是估计值：已证明损失介于{low}与{high}之间。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>{name} ({share})</source>
      <translation>{name}（{share}）</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Next come {names}.</source>
      <translation>其次是{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>For {cutting} of the {count}, some freight has no other way.</source>
      <translation>在这{count}项中，有{cutting}项中断后部分货物无路可走。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>{lost} t would be left with no path.</source>
      <translation>将有{lost}吨无径路可走。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>All of its freight would find another way.</source>
      <translation>其全部货物都能改走其他径路。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>{lost} t would no longer be carried, as the other routes have no room or cost more.</source>
      <translation>将有{lost}吨无法运出，因为其他径路能力不足或费用过高。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>{lost} t would no longer be carried, and {cut_off} t of them would have no path.</source>
      <translation>将有{lost}吨无法运出，其中{cut_off}吨无径路可走。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>These losses show as gains, as the freight that they strand costs more to carry than its price: {names}. Assign the base with unserved demand allowed (SHORTAGE=1).</source>
      <translation>以下中断反而显示为收益，因为受阻货物的运输费用高于其单价：{names}。请在分配基准方案时允许需求未满足（SHORTAGE=1）。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>The base plan may be up to {gap} from the best, so smaller costs than that are not certain. Price-guided annealing with no limits gives the closest base.</source>
      <translation>基准方案与最优方案最多相差{gap}，因此小于该值的损失并不确定。使用不加限制的价格引导模拟退火法可得到最接近最优的基准方案。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Time ran out. Run the scan again to go on.</source>
      <translation>已到时间限制。再次运行即可继续扫描。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Not yet valued, and so listed last with no cost: {count}.</source>
      <translation>尚未评估、列在最后且没有损失值的有{count}项。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/ranking.py" />
      <source>Estimates among the {top} worst: {count}.</source>
      <translation>损失最大的{top}项中有{count}项为估计值。</translation>
    </message>
    <message>
      <location filename="../core/planning/losses/scope.py" />
      <source>{ends} via {station}</source>
      <translation>{ends}（经{station}）</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/candidates.py" />
      <source>No project is called “{name}”. The projects are: {listed}.</source>
      <translation>没有名为“{name}”的项目。现有项目：{listed}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>The money for a unit of cost is {value}; it must be a number above 0.</source>
      <translation>单位费用的货币价值为{value}，必须是大于0的数。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>The budget is {value}; it must be a number, 0 or more.</source>
      <translation>预算为{value}，但必须是不小于0的数。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>No line is open today, so there is nothing to compare projects with.</source>
      <translation>目前没有开通的线路，因此没有可与项目对比的现状。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>Projects are both required and excluded: {names}. Take them off one list.</source>
      <translation>以下项目既是必建项目又是排除项目：{names}。请将其从一个列表中删去。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>The required projects cost {cost}, but the budget is {budget}: {names}. Raise the budget, or require fewer.</source>
      <translation>必建项目需要投资{cost}，但预算只有{budget}：{names}。请提高预算，或减少必建项目。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>The number of budget steps is {value}; it must be a whole number up to {most}.</source>
      <translation>预算档数为{value}，但必须是不超过{most}的整数。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/invest.py" />
      <source>Steps of the budget that are too small for the required projects: {count}.</source>
      <translation>不足以建设必建项目的预算档：{count}个。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>In money, it saves {saving} over the demand's period; no set saves over {bound}.</source>
      <translation>折合成货币，在需求的统计期内可节省{saving}；任何组合的节省都不超过{bound}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>Build nothing: no projects were found that save anything within a budget of {budget}.</source>
      <translation>不建设任何项目：在{budget}的预算内，未找到能节省费用的项目。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>Build {count} of the {total} projects, for {spent} of the budget of {budget}: {names}.</source>
      <translation>在{total}个项目中建设{count}个，使用预算{budget}中的{spent}：{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>That saves {saving}, or {share} of today's total cost.</source>
      <translation>由此可节省{saving}，相当于现状总费用的{share}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>The railway then carries {tonnes} t more.</source>
      <translation>届时铁路可多运{tonnes}吨。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>It is proved that no affordable set saves more.</source>
      <translation>已证明预算内没有节省更多的项目组合。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>It is proved that no affordable set saves more than {bound}.</source>
      <translation>已证明预算内任何项目组合的节省额都不超过{bound}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>The saving includes penalties, which are not money. For a true sum, let demand go unserved (SHORTAGE=1), and give all of it a price.</source>
      <translation>节省额中含有罚值，而罚值不是货币。要得到真实金额，请允许需求不被满足（SHORTAGE=1），并为全部需求给出单价。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>The time limit cut the search short. The limit on the saving still holds, but a better set may exist, and projects that were not valued have empty figures.</source>
      <translation>搜索因时间限制提前结束。节省额的上限仍然成立，但可能存在更好的组合，未评估的项目数值为空。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>The proved limit is well above the saving. It allows for splitting flows, so it is loose where they are large beside the capacities, or where savings are small beside the assignments' own gaps.</source>
      <translation>已证明的上限明显高于节省额。该上限允许车流拆分，因此当单支车流相对于能力较大，或节省额相对于车流分配本身的最优性间隙较小时，上限会比较宽松。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/investment.py" />
      <source>These projects raise the total cost by connecting freight, as a tonne on overloaded lines costs more than its price: {names}. Choose “Leave demand unserved” (SHORTAGE=1).</source>
      <translation>以下项目使原本不连通的货物得以运输，却提高了总费用，因为每吨货物在超负荷线路上的费用高于其单价：{names}。请选择“允许部分需求不满足”（SHORTAGE=1）。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>“{field}” of “{layer}” is empty. Give each line of a project that project's name.</source>
      <translation>“{layer}”的“{field}”为空。请为项目的每条线路填写该项目的名称。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Project “{name}” has no cost in {place}. Fill in “{cost}”: the line's part of the cost, or 0 if the project's other lines bear it.</source>
      <translation>项目“{name}”在{place}没有投资额。请在“{cost}”中填写该线路分摊的投资；若由该项目的其他线路承担，则填0。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Project “{name}” has no new capacity in {place}. Fill in “{capacity}”: the line's capacity once it is built.</source>
      <translation>项目“{name}”在{place}没有建成后的能力。请在“{capacity}”中填写该线路建成后的能力。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Project “{name}” cannot add to {place}, which has no capacity limit today. Give the line its capacity today: 0 if it is new.</source>
      <translation>{place}目前没有能力限制，项目“{name}”无法为其扩能。请填写该线路的现有能力；新线填0。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Project “{name}” would lower the capacity of {place}. “{capacity}” must be the whole capacity once it is built, not what is added.</source>
      <translation>项目“{name}”会降低{place}的能力。“{capacity}”应为建成后的全部能力，而不是新增的能力。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Lines with a project cost but no project's name are never built: features {features} of “{layer}”.</source>
      <translation>有投资额但没有项目名称的线路不会被建设：“{layer}”的要素{features}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Projects: {count}, which together cost {cost}.</source>
      <translation>项目共{count}个，投资合计{cost}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Projects that cost nothing: {names}.</source>
      <translation>投资额为0的项目：{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Projects that add no capacity, as their lines are closed or keep the capacity that they have: {names}.</source>
      <translation>以下项目的线路已封锁或能力不变，因此不增加能力：{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/projects/project_fields.py" />
      <source>Lines with a capacity of 0 one way stay one-way when they are upgraded: features {features} of “{layer}”. To open the other direction, draw it as a new line.</source>
      <translation>一个方向能力为0的线路在改造后仍为单向：“{layer}”的要素{features}。若要开通另一方向，请将其画为一条新线。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>The cluster at {address} runs {count} tasks at a time.</source>
      <translation>位于{address}的集群可同时运行{count}个任务。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>The Dask scheduler at {address} has no workers. Start some, and run again.</source>
      <translation>位于{address}的Dask调度器没有工作进程。请启动工作进程后再次运行。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>Several workers of the cluster at {address} died on the same task. Give each worker more memory, and run again.</source>
      <translation>位于{address}的集群中，有多个工作进程在执行同一任务时异常退出。请为每个工作进程增加内存后再次运行。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>The cluster at {address} has stopped answering. Restart it, and run again.</source>
      <translation>位于{address}的集群已停止响应。请重启集群后再次运行。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>The cluster's process at {machine} has RFFA {theirs}, but this computer has {own}. Install the same version on the scheduler and all workers, and restart them.</source>
      <translation>集群在{machine}上的进程使用RFFA {theirs}，而本机为{own}。请在调度器和所有工作进程上安装相同的版本，然后将其重启。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster.py" />
      <source>The cluster's process at {machine} cannot load RFFA {own}: {theirs}. Install the same version on the scheduler and all workers, and restart them.</source>
      <translation>集群在{machine}上的进程无法加载RFFA {own}：{theirs}。请在调度器和所有工作进程上安装相同的版本，然后将其重启。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>A scheduler needs the package “distributed”. In QGIS, run “Install the solver” with “Add Dask, for clusters” ticked; in Python, install rffa[cluster]. Or leave the scheduler empty to use this computer.</source>
      <translation>使用调度器需要软件包“distributed”。在QGIS中，请运行“安装求解器”并勾选“加装Dask（用于集群）”；在Python中，请安装rffa[cluster]。也可将调度器留空以使用本机。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>The cluster at {address} cannot be used ({reason}).</source>
      <translation>无法使用位于{address}的集群（{reason}）。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>{machine} has {package} {theirs}, but this computer has {own}.</source>
      <translation>{machine}使用{package} {theirs}，而本机为{own}。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>Install the same versions on the scheduler and all workers, and restart them.</source>
      <translation>请在调度器和所有工作进程上安装相同的版本，然后将其重启。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>Name the files in ~/.config/dask/tls.yaml, under distributed.comm.tls: ca-file, client.cert and client.key.</source>
      <translation>请在~/.config/dask/tls.yaml的distributed.comm.tls下指定以下文件：ca-file、client.cert和client.key。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>This computer's TLS certificate for Dask cannot be loaded ({reason}).</source>
      <translation>无法加载本机用于Dask的TLS证书（{reason}）。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>“{address}” needs a TLS certificate, and this computer has none for Dask.</source>
      <translation>“{address}”需要TLS证书，但本机没有为Dask配置证书。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>The TLS connection to “{address}” was refused. This computer's certificate and the scheduler's must both be valid, and signed by the authority in Dask's ca-file.</source>
      <translation>与“{address}”的TLS连接被拒绝。本机和调度器的证书都必须有效，且由Dask的ca-file中的机构签发。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>No plain connection to “{address}” can be made. If that is a Dask scheduler with TLS, start the address with tls:// and give this computer a certificate.</source>
      <translation>无法与“{address}”建立未加密的连接。如果它是启用了TLS的Dask调度器，请让地址以tls://开头，并为本机配置证书。</translation>
    </message>
    <message>
      <location filename="../core/planning/runners/cluster_connection.py" />
      <source>No Dask scheduler answers at “{address}”. Check that it is running and that the address is like tcp://host:8786, or leave it empty to use this computer.</source>
      <translation>“{address}”处没有Dask调度器响应。请检查调度器是否正在运行、地址是否形如tcp://host:8786，或留空以使用本机。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/appraisal.py" />
      <source>The money that a unit of cost is worth must be above 0.</source>
      <translation>单位费用折合的金额必须大于0。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/appraisal.py" />
      <source>CO₂ is counted only if both its rail and its road factor are given.</source>
      <translation>只有同时给出铁路和公路的排放因子，才会计算CO₂。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/appraisal.py" />
      <source>The discount rate is in percent, so it is {rate}% a year. For 6%, write 6.</source>
      <translation>折现率是百分数，因此现为每年{rate}%。若为6%，请填6。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/appraisal.py" />
      <source>Its benefits would count from {opens} to {last}. The last year must be the year in which it opens, or at most {most} years later.</source>
      <translation>其效益将从{opens}年计至{last}年。末年必须是开通年份，或在其后{most}年以内。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/appraisal.py" />
      <source>An appraisal needs a price for every tonne that is not carried, such as the cost of the road, and {tonnes} t have none. Set a price field, a default price or a price per km.</source>
      <translation>经济评价要求每吨未运出货物都有单价（如公路运输费用），而有{tonnes}吨没有单价。请设置单价字段、默认单价或每公里单价。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/rows.py" />
      <source>The scenario in {place} has no name. Name it, or delete the row.</source>
      <translation>{place}中的情景没有名称。请为其命名，或删除该行。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/rows.py" />
      <source>These columns of “{layer}” are neither parameters of “Assign rail freight” nor one of {known}: {names}. Rename or delete them.</source>
      <translation>“{layer}”的以下列既不是“铁路车流分配”的参数，也不是{known}之一：{names}。请重命名或删除。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/scenario.py" />
      <source>In the scenario “{name}”, {place}: {reason}</source>
      <translation>在情景“{name}”（{place}）中：{reason}</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/scenario.py" />
      <source>In the scenario “{name}”: {reason}</source>
      <translation>在情景“{name}”中：{reason}</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>It is proved that “{name}” is worth more than each of the others.</source>
      <translation>已证明“{name}”的价值高于其他每个情景。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>“{name}” pays: its net present value is {npv}, and is proved to be at least {low}.</source>
      <translation>“{name}”划算：其净现值为{npv}，已证明至少为{low}。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>“{name}” does not pay: its net present value is {npv}, and is proved to be at most {high}.</source>
      <translation>“{name}”不划算：其净现值为{npv}，已证明至多为{high}。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>“{name}” is too close to call: its net present value is {npv}, but is only proved to lie between {low} and {high}.</source>
      <translation>“{name}”难以判定：其净现值为{npv}，但只能证明它介于{low}与{high}之间。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>Beside “{first}”, “{name}” changes the tonnes carried by {tonnes}, and the total cost by {cost}.</source>
      <translation>与“{first}”相比，“{name}”使运量变化{tonnes}，总费用变化{cost}。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>{year}: {sentence}</source>
      <translation>{year}年：{sentence}</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>These scenarios have other demand or prices than the first, so their benefit includes the cost of that difference, and is not what they save: {names}.</source>
      <translation>以下情景的需求或单价与第一个情景不同，因此其效益包含这一差异的费用，并非它们真正的节省：{names}。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>The time limit cut runs of these scenarios short: {names}. The bounds still hold.</source>
      <translation>以下情景的求解因时间限制而提前结束：{names}。上下界仍然成立。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/sentences.py" />
      <source>The demand is for “{period}”, but its benefit is taken as a year's. Unless that is a year, multiply MONEY_PER_COST and CARBON_PRICE by the number of them in a year.</source>
      <translation>需求的时段为“{period}”，但其效益被当作一年的效益。若该时段不是一年，请把MONEY_PER_COST和CARBON_PRICE乘以一年所含的时段数。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/solving.py" />
      <source>An earlier run was stopped. This one goes on from its {count} plans.</source>
      <translation>先前的运行被中止。本次从其{count}个方案继续。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/solving.py" />
      <source>“{file}” cannot be written, so this run cannot be resumed.</source>
      <translation>无法写入“{file}”，因此本次运行中止后无法继续。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/study.py" />
      <source>{amount} {currency}</source>
      <translation>{amount}{currency}</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/study.py" />
      <source>An appraisal needs “Leave demand unserved” (SHORTAGE=1), as the penalty for overload is not money.</source>
      <translation>经济评价需要选择“允许部分需求不满足”（SHORTAGE=1），因为超负荷惩罚不是金额。</translation>
    </message>
    <message>
      <location filename="../core/planning/scenarios/study.py" />
      <source>The investment of “{name}” is not used, as it is the first scenario. Give the others what they cost beyond it.</source>
      <translation>“{name}”是第一个情景，其投资不予采用。请为其他情景填写超出它的投资。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <source>Rail freight assignment</source>
      <translation>铁路车流分配报告</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>tonnes carried</source>
      <translation>货运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>of the demand</source>
      <translation>需求满足率</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../rffa_qgis/results/annotations.py" />
      <location filename="../rffa_qgis/results/commodities.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>tonne-km</source>
      <translation>货物周转量（吨公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>km average haul</source>
      <translation>平均运距（公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>arcs over capacity</source>
      <translation>超负荷的有向区段数</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>yards and terminals over capacity</source>
      <translation>超负荷的站场和货场数</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>The plan costs {objective}, with any penalties for overload and unserved demand. It is proved that no plan costs less than {bound}. The search took {seconds} s.</source>
      <translation>本方案的总费用为{objective}（含对超负荷和未满足需求的惩罚）。已证明任何方案的总费用都不低于{bound}。搜索用时{seconds}秒。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>How near to optimal</source>
      <translation>与最优方案的差距</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>The gap between the two fell as the search went on, and ended at {gap}.</source>
      <translation>两者的间隙随搜索逐步缩小，最终为{gap}。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/criticality.py" />
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/validation.py" />
      <source>The lines have no geometry, so there is no map.</source>
      <translation>线路没有几何图形，因此没有地图。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Bottleneck</source>
      <translation>瓶颈区段</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Width shows tonnes, and colour the share of capacity used.</source>
      <translation>线宽表示运量，颜色表示能力利用率。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>{km} km, {share}</source>
      <translation>{km}公里，{share}</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Kilometres of line by the share of capacity used. Each direction counts by itself.</source>
      <translation>按能力利用率分级的线路里程，上下行分别计算。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>How full the lines are</source>
      <translation>线路能力利用情况</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Unused</source>
      <translation>无运量</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <source>Bottlenecks</source>
      <translation>瓶颈区段</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>No link's capacity holds freight back.</source>
      <translation>各区段的能力均未对车流构成限制。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <source>Links in a row with much the same load are one corridor, shown by its worst link.</source>
      <translation>前后相连且负荷相近的区段合为一条通道，表中数值取自其中最紧张的区段。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/report/validation.py" />
      <source>Corridor</source>
      <translation>通道</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/schema.py" />
      <source>Line id</source>
      <translation>线路编号</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Load</source>
      <translation>能力利用率</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Price</source>
      <translation>影子价格</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Tight links</source>
      <translation>紧张区段数</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Capacity (t)</source>
      <translation>输送能力（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <source>Volume (t)</source>
      <translation>运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Capacity (trains)</source>
      <translation>通过能力（列）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <location filename="../rffa_qgis/parameters/demand.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Trains</source>
      <translation>列车</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity</source>
      <translation>能力</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Used</source>
      <translation>已使用</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Unit</source>
      <translation>单位</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>With empties (t)</source>
      <translation>含空车（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>Commodities</source>
      <translation>品类</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/calibration.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>Commodity</source>
      <translation>品类</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <source>Demand (t)</source>
      <translation>需求量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <source>Served (t)</source>
      <translation>已满足（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/scenarios.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <source>Tonne-km</source>
      <translation>货物周转量（吨公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/scenarios.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Transport cost</source>
      <translation>运输费用</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Loaded trains</source>
      <translation>重车列数</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>{share} of the tonnes leave their shortest path. These add the most tonne-km.</source>
      <translation>有{share}的运量未走最短径路。以下车流增加的周转量最多。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/worker/jobs/exploring.py" />
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <location filename="../rffa_qgis/results/paths.py" />
      <location filename="../rffa_qgis/results/select_link.py" />
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Tonnes</source>
      <translation>运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Route (km)</source>
      <translation>径路里程（公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/schema.py" />
      <source>Shortest path (km)</source>
      <translation>最短径路里程（公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/criticality.py" />
      <location filename="../core/schema.py" />
      <source>Extra tonne-km</source>
      <translation>增加的周转量（吨公里）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Largest detours</source>
      <translation>主要绕行车流</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Demand not carried</source>
      <translation>未运出的需求</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>None: all demand is carried.</source>
      <translation>无：需求已全部运出。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Why</source>
      <translation>原因</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <location filename="../core/report/totals.py" />
      <source>Not carried (t)</source>
      <translation>未运出（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Of the {demand} t asked for, {lost} t are not carried.</source>
      <translation>需求共{demand}吨，其中{lost}吨未能运出。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Pairs</source>
      <translation>OD对数</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>This method sets no prices, so links are ranked by their overload.</source>
      <translation>此方法不计算影子价格，因此区段按超负荷量排序。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Flows move whole, so to know what an upgrade saves, run the assignment with it.</source>
      <translation>车流只能整支改变径路，因此要知道扩能可节省多少，请按扩能后的路网重新分配。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>The price includes the penalty for overload, so it is never above {penalty}.</source>
      <translation>影子价格中含有对超负荷的惩罚，因此不会高于{penalty}。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>The price includes the value of the demand that is left unserved.</source>
      <translation>影子价格中含有未满足的需求的价值。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>A link that is not full has a price if more freight would not fit.</source>
      <translation>未饱和的区段如果容纳不下更多的整支车流，也会有影子价格。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>A price is a guide to what room for one more train is worth, as a cost; at a terminal, for one more tonne.</source>
      <translation>影子价格是多开行一列车所需能力的价值参考，以费用计；对货场而言，则是多装卸一吨。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>A link's price is a guide to what a tonne of its capacity is worth, in km.</source>
      <translation>区段的影子价格是其每吨能力价值的参考，以公里计。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>A link's price is a guide to what a tonne of its capacity is worth, as a cost.</source>
      <translation>区段的影子价格是其每吨能力价值的参考，以费用计。</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Shipment</source>
      <translation>车流</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Room for only a part</source>
      <translation>能力不足，仅部分运出</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>No room</source>
      <translation>能力不足</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Its route costs more than its price</source>
      <translation>径路费用高于单价</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>No path</source>
      <translation>无径路</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Unknown zone</source>
      <translation>未知小区</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Unknown station</source>
      <translation>未知车站</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Ambiguous zone</source>
      <translation>小区不唯一</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Ambiguous station</source>
      <translation>车站不唯一</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Within one zone</source>
      <translation>发到小区相同</translation>
    </message>
    <message>
      <location filename="../core/report/assignment.py" />
      <source>Within one station</source>
      <translation>发到站相同</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>A rail freight plan fitted to counts</source>
      <translation>按实测值校准的铁路货运方案</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>Before the fit</source>
      <translation>校准前</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>After the fit</source>
      <translation>校准后</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>On corridors left out of it</source>
      <translation>未参与校准的通道</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <location filename="../core/report/validation.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <location filename="../rffa_qgis/results/validation.py" />
      <source>r² without suspects</source>
      <translation>剔除可疑值后的r²</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <location filename="../core/report/validation.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <location filename="../rffa_qgis/results/validation.py" />
      <source>r² on all counts</source>
      <translation>全部实测值的r²</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>Net tonnes in a loaded train, ranked by the change in train-km.</source>
      <translation>重车列车的净载重（吨），按列车公里的变化排序。</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>The tonnes of a pair, ranked by the change in tonne-km.</source>
      <translation>各OD对的吨数，按吨公里的变化排序。</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>Origin</source>
      <translation>发站</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <location filename="../core/schema.py" />
      <source>Destination</source>
      <translation>到站</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/investment.py" />
      <source>Change</source>
      <translation>变化量</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>The largest changes</source>
      <translation>最大的变化</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>Train loads move from the given ones only as far as the counts ask. Commodities that pass the same counts, or are of one group, move together.</source>
      <translation>列车净载重只按实测值的需要偏离给定值。经过相同实测区段或属于同一组的品类一起变化。</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>The demand stays as near the given one as the counts allow. Many demands fit the same counts, so a single pair's tonnes are an estimate.</source>
      <translation>需求在实测值允许的范围内尽量接近给定需求。同一组实测值可对应多种需求，因此单个OD对的吨数只是估计。</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>A fit always improves what it was fitted to. So it was made five more times, each without a fifth of the {count} corridors, and assigned. Those assignments give the figures on the corridors left out.</source>
      <translation>校准总会改善它所用的数据。因此又校准了五次，每次留出{count}条通道的五分之一，并重新分配。未参与校准的通道上的数值来自这些分配。</translation>
    </message>
    <message>
      <location filename="../core/report/calibration.py" />
      <source>How it was fitted</source>
      <translation>校准方法</translation>
    </message>
    <message>
      <location filename="../core/report/charts.py" />
      <location filename="../core/worker/jobs/scanning.py" />
      <source>{seconds} s</source>
      <translation>{seconds}秒</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Comparison of two rail freight plans</source>
      <translation>铁路车流分配方案对比</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Arcs added</source>
      <translation>新增的区段</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Arcs closed or removed</source>
      <translation>封锁或撤除的区段</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Largest gains</source>
      <translation>运量增加最多的区段</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Largest losses</source>
      <translation>运量减少最多的区段</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Base</source>
      <translation>基准方案</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Plan</source>
      <translation>方案</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>{figure} (all commodities)</source>
      <translation>{figure}（全部品类）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Tonnes not carried, for any reason</source>
      <translation>未运出量（吨，含各种原因）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Total cost, with the price of the tonnes not carried</source>
      <translation>总费用（含未运出货物的损失）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/scenarios.py" />
      <source>Tonnes carried</source>
      <translation>货运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Average haul (km)</source>
      <translation>平均运距（公里）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Tonnes over capacity</source>
      <translation>超负荷量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Tonnes unserved</source>
      <translation>未满足的需求（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Tonnes with no path</source>
      <translation>无径路的需求（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Objective: transport cost and penalties</source>
      <translation>目标函数值：运输费用与惩罚之和</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Lower bound on the objective</source>
      <translation>目标函数值的下界</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Little or no change</source>
      <translation>基本不变</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Less freight</source>
      <translation>运量减少</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>More freight</source>
      <translation>运量增加</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Line added</source>
      <translation>新增线路</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Line closed</source>
      <translation>封锁线路</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <source>Link</source>
      <translation>区段</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/report/validation.py" />
      <location filename="../core/schema.py" />
      <source>Length (km)</source>
      <translation>里程（公里）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/schema.py" />
      <source>Base volume (t)</source>
      <translation>基准运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/comparison.py" />
      <location filename="../core/schema.py" />
      <source>Change (t)</source>
      <translation>变化量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>What the railway can least afford to lose</source>
      <translation>铁路最不能中断之处</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>total cost with nothing lost</source>
      <translation>无中断时的总费用</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>added by the worst loss</source>
      <translation>最严重的中断所增加的费用</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>losses would add 1% or more</source>
      <translation>项中断使费用增加1%以上</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>tonnes cut off, at the most</source>
      <translation>吨货物无路可走（最多）</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/report/investment.py" />
      <source>Other lines</source>
      <translation>其他线路</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Freight has another way</source>
      <translation>货物可以绕行</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Freight is left behind</source>
      <translation>部分货物无法运出</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Cost is an estimate</source>
      <translation>损失为估计值</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Freight is cut off</source>
      <translation>货物无路可走</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/report/network_check.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/flow_map/map_layers.py" />
      <source>Rank</source>
      <translation>排名</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>in cost</source>
      <translation>费用</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Where they are</source>
      <translation>所在位置</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Width shows the cost of the loss.</source>
      <translation>宽度表示中断损失。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/schema.py" />
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Carries (t)</source>
      <translation>运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Cost of losing it</source>
      <translation>中断损失</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Proved rise</source>
      <translation>已证明的增幅</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/schema.py" />
      <source>No longer carried (t)</source>
      <translation>无法运出（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>* An estimate between the proved bounds.</source>
      <translation>*表示介于已证明的上下界之间的估计值。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>The worst losses</source>
      <translation>损失最大的中断</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>{low} to {high}</source>
      <translation>{low}～{high}</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>A corridor runs between junctions, and is cut at its busiest line.</source>
      <translation>通道指两个分歧点之间的线路，在其运量最大的线路处中断。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Each line is shut in both directions.</source>
      <translation>每条线路均双向封锁。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Nothing starts, ends or passes at a station that is lost.</source>
      <translation>车站中断后，不办理发送和到达，也不能通过。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>A hazard zone shuts the track that it touches, as far as the next station or junction.</source>
      <translation>灾害区会封锁与其相交的线路，范围至相邻的车站或线路交汇点为止。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Each is lost alone, for the whole period of the demand, and all freight may change its route. The cost is the rise in the total of transport costs, penalties for overload, and the price of the tonnes that are not carried. Where freight is cut off, that price decides the cost. How likely a loss is plays no part.</source>
      <translation>每次只中断一项，持续需求的整个时段，所有货物均可改变径路。损失是运输费用、超负荷惩罚与未运出货物按单价计的费用之和的增量。货物无路可走时，损失由该单价决定。不考虑中断发生的概率。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>The true rise, between the best possible plans, is proved to lie within the bounds.</source>
      <translation>已证明，中断前后最优方案之间的真实增量位于上下界之内。</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/scenarios.py" />
      <location filename="../core/report/validation.py" />
      <source>How it is measured</source>
      <translation>校验方法</translation>
    </message>
    <message>
      <location filename="../core/report/criticality.py" />
      <source>Below the {top} worst, {count} costs are estimates. The bounds of {doubtful} of them reach above the last of those worst.</source>
      <translation>在损失最大的{top}项之后，有{count}项为估计值，其中{doubtful}项的上界高于前述各项中的最后一项。</translation>
    </message>
    <message>
      <location filename="../core/report/html.py" />
      <source>en</source>
      <translation>zh-CN</translation>
    </message>
    <message>
      <location filename="../core/report/html.py" />
      <location filename="../core/report/totals.py" />
      <source>The first {count} of {total} are shown.</source>
      <translation>共{total}项，仅列出前{count}项。</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Rail projects for a budget</source>
      <translation>预算内的铁路项目</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>projects chosen</source>
      <translation>入选项目数</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../rffa_qgis/results/projects.py" />
      <source>spent</source>
      <translation>投资额</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>saved</source>
      <translation>节省额</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>the most that any set could save</source>
      <translation>任何组合的节省额上限</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Not chosen</source>
      <translation>未入选</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Chosen upgrades</source>
      <translation>入选的扩能改造</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Chosen new lines</source>
      <translation>入选的新线</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/schema.py" />
      <source>Project</source>
      <translation>项目</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>“Alone” is what a project saves if nothing else is built. The last column is what the chosen set would lose without it. That is more where projects need one another, and less where they do the same job, so neither column adds up to the saving.</source>
      <translation>“单独建设”是只建该项目时的节省额。最后一列是入选组合缺少该项目时的损失。项目相互依赖时该值较大，作用重复时较小，因此两列之和都不等于总节省额。</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Lost without it</source>
      <translation>不建的损失</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>What to build</source>
      <translation>应建设的项目</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>The last column is what each would save on top of the chosen set, with more money.</source>
      <translation>最后一列是追加资金后，各项目在入选组合之外还能节省的费用。</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Gained with it</source>
      <translation>加建的收益</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>What is left out</source>
      <translation>未入选的项目</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Between</source>
      <translation>起讫点</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Cost</source>
      <translation>费用</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Alone</source>
      <translation>单独建设</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>money</source>
      <translation>货币</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/scenarios.py" />
      <source>{label} ({currency})</source>
      <translation>{label}（{currency}）</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Each budget has its own best set, which need not contain that of a smaller one.</source>
      <translation>每档预算各有其最佳组合，不一定包含较小预算的组合。</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Proved limit</source>
      <translation>已证明的上限</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Best set found</source>
      <translation>找到的最佳组合</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Budget</source>
      <translation>预算</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/schema.py" />
      <source>Spent</source>
      <translation>投资额</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/schema.py" />
      <source>Saving</source>
      <translation>节省额</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Projects</source>
      <translation>项目</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Saving against spending</source>
      <translation>节省额与投资额的关系</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <source>Total cost</source>
      <translation>总费用</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Tonnes not carried</source>
      <translation>未运出量（吨）</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>Today</source>
      <translation>现状</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>With the projects</source>
      <translation>项目建成后</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>What changes</source>
      <translation>有何变化</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>A saving is a fall in the total cost: that of transport, of any overload, and the price of the tonnes that are not carried. It is over the demand's period and in the unit of the lines' cost, so convert it before you set it against the projects' costs.</source>
      <translation>节省额是总费用的减少量，总费用包括运输费用、超负荷的罚金和未运输货物按单价计的损失。它对应于需求的统计期，单位与线路费用相同，因此与项目投资比较之前须先换算。</translation>
    </message>
    <message>
      <location filename="../core/report/investment.py" />
      <source>The search solved {count} assignments in {seconds} s. Most stopped within {gap} of optimal, so each project's figures are uncertain by about that share of the total cost.</source>
      <translation>搜索用{seconds}秒求解了{count}次车流分配。多数求解在距最优{gap}以内时停止，因此各项目数值的误差约为总费用的这一比例。</translation>
    </message>
    <message>
      <location filename="../core/report/network_check.py" />
      <location filename="../rffa_qgis/results/components.py" />
      <source>Main network</source>
      <translation>主路网</translation>
    </message>
    <message>
      <location filename="../core/report/network_check.py" />
      <source>Other pieces</source>
      <translation>其他子网</translation>
    </message>
    <message>
      <location filename="../core/report/network_check.py" />
      <source>Look at these first</source>
      <translation>优先查看的问题</translation>
    </message>
    <message>
      <location filename="../core/report/network_check.py" />
      <source>Rail network check</source>
      <translation>铁路网检查报告</translation>
    </message>
    <message>
      <location filename="../core/report/network_check.py" />
      <source>Problem</source>
      <translation>问题</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>Setting</source>
      <translation>参数</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <location filename="../core/report/totals.py" />
      <source>Value</source>
      <translation>数值</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>Inputs and settings</source>
      <translation>输入数据与参数</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>This command repeats the run. It spells out the default settings too.</source>
      <translation>以下命令可重现本次运行，其中也列出了取默认值的参数。</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>Made with RFFA {version}.</source>
      <translation>由RFFA {version}生成。</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>Save these inputs to files first, as they were temporary layers, selections or had changes that only the project holds: {names}.</source>
      <translation>以下输入是临时图层、选中的要素，或含有仅存于工程中的更改，请先将其保存为文件：{names}。</translation>
    </message>
    <message>
      <location filename="../core/report/run_record.py" />
      <source>Passwords and tokens are replaced by {mark}.</source>
      <translation>密码和令牌已替换为{mark}。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Rail freight scenarios</source>
      <translation>铁路货运情景</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>All runs</source>
      <translation>全部运行</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Each bar is a net present value, and its black line the range that is proved.</source>
      <translation>每个条形表示净现值，其黑线表示已证明的范围。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>The map shows {year}.</source>
      <translation>地图所示为{year}年。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>net present value</source>
      <translation>净现值</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>benefit–cost ratio</source>
      <translation>效益费用比</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>rate of return</source>
      <translation>内部收益率</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>It costs {investment} in {before}, or {cost} when discounted. Its benefits from {opens} to {last} are worth {benefit}.</source>
      <translation>它在{before}年投资{investment}，折现后为{cost}。{opens}年至{last}年的效益现值为{benefit}。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Of that, {amount} is the value of CO₂.</source>
      <translation>其中{amount}是CO₂的价值。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>It is proved that the benefit is real, and not the noise of unfinished runs.</source>
      <translation>已证明该效益真实存在，并非求解未完全收敛造成的噪声。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>It is proved that it does harm, even before its cost.</source>
      <translation>已证明即使不计投资，它也有害无益。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>The benefit is within the runs' own gaps, so it may be only noise.</source>
      <translation>该效益在各次求解自身的最优性间隙之内，因此可能只是噪声。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Price of tonnes not carried, and penalties</source>
      <translation>未运出货物的单价及惩罚</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Year</source>
      <translation>年份</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Benefit</source>
      <translation>效益</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>A year's benefit is the fall in the total cost against “{first}”, at {money} for each unit of cost. The total cost is that of transport, and the price of the tonnes that are not carried. Benefits are linear between the years that were solved, and level beyond them. All is discounted to {year} at {rate}% a year.</source>
      <translation>一年的效益是总费用相对于“{first}”的降幅，每单位费用折合{money}。总费用包括运输费用和未运出货物的单价。效益在已求解的年份之间按线性变化，在其之外保持不变。所有金额按每年{rate}%折现到{year}年。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Each run proves how much cheaper the best possible plan could be. The least and the most net present value follow from those proofs, with CO₂ as it is in the plans found. They say nothing of errors in the demand, the prices or the costs.</source>
      <translation>每次求解都会证明最优方案至多还能便宜多少。净现值的下界和上界由这些证明得出，其中CO₂按所得方案计算。它们不反映需求、单价或费用本身的误差。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>CO₂ is {rail} g for each tonne-km by rail, and {road} g for each that is not carried.</source>
      <translation>铁路每吨公里排放{rail}克CO₂，未运出货物每吨公里排放{road}克。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>A tonne of CO₂ is valued at {price}.</source>
      <translation>每吨CO₂按{price}计价。</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Appraisal</source>
      <translation>经济评价</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Money by year</source>
      <translation>逐年金额</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Findings</source>
      <translation>结论</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <location filename="../core/schema.py" />
      <source>Scenario</source>
      <translation>情景</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Investment</source>
      <translation>投资</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Discount factor</source>
      <translation>折现系数</translation>
    </message>
    <message>
      <location filename="../core/report/scenarios.py" />
      <source>Present value</source>
      <translation>现值</translation>
    </message>
    <message>
      <location filename="../core/report/svg_map.py" />
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Map</source>
      <translation>地图</translation>
    </message>
    <message>
      <location filename="../core/report/svg_map.py" />
      <source>{km} km</source>
      <translation>{km}公里</translation>
    </message>
    <message>
      <location filename="../core/report/svg_map.py" />
      <source>Width of {amount} {unit}</source>
      <translation>此线宽表示{amount}{unit}</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Share of the demand carried</source>
      <translation>需求运出比例</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Gap to the lower bound</source>
      <translation>最优性间隙（相对于下界）</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Figure</source>
      <translation>指标</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Costs are in the unit of the lines' cost. The total adds the penalty for overload and the price of what is not carried.</source>
      <translation>费用的单位与线路费用相同。总费用另含超负荷罚值和未运出货物的价值。</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Key figures</source>
      <translation>主要指标</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Total</source>
      <translation>合计</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Share</source>
      <translation>占比</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>By area</source>
      <translation>按区域</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>By commodity</source>
      <translation>按品类</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>By area and commodity</source>
      <translation>按区域和品类</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Share of capacity used</source>
      <translation>能力利用率</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Links in a row with much the same load are one corridor, shown by its busiest link. A single track, marked ↔, counts both directions.</source>
      <translation>负荷相近的连续区段合为一条通道，以其最繁忙的区段表示。标有↔的单线计两个方向。</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Busiest corridors</source>
      <translation>最繁忙的通道</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/flow_map/station_labels.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <location filename="../rffa_qgis/results/sample_network.py" />
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Stations</source>
      <translation>车站</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <source>From</source>
      <translation>起点</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <source>To</source>
      <translation>终点</translation>
    </message>
    <message>
      <location filename="../core/report/totals.py" />
      <source>Largest shipments</source>
      <translation>最大的货流</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>A rail freight plan against counts</source>
      <translation>铁路车流分配方案实测校验报告</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Modelled against observed</source>
      <translation>模型值与实测值对照</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>r² on all counts, weighted by length</source>
      <translation>全部实测值按长度加权的r²</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>RMSE, in {unit}</source>
      <translation>均方根误差（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <location filename="../rffa_qgis/results/validation.py" />
      <source>modelled over observed</source>
      <translation>模型值与实测值之比</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>of the open km have a count</source>
      <translation>有实测值的里程占比</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Each dot is an arc. On the diagonal, the plan equals the count.</source>
      <translation>每个点代表一个有向区段。位于对角线上表示模型值等于实测值。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Observed ({unit})</source>
      <translation>实测值（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Modelled ({unit})</source>
      <translation>模型值（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>No count</source>
      <translation>无实测值</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Where they differ</source>
      <translation>偏差分布</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Width shows the difference.</source>
      <translation>线宽表示差值。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>A corridor is a run of arcs on which the plan is wrong in the same way. They are ranked by difference times length, and their figures are means along them.</source>
      <translation>通道是指偏差方向相同的一串连续的有向区段。各通道按差值与里程的乘积排序，所列数值为沿线的平均值。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Too much on one corridor and too little on another beside it points to costs, capacities or barred lines. A gap with no such partner points to the demand, the train loads or the count itself.</source>
      <translation>一条通道偏高而邻近的另一条偏低，问题多在费用、能力或禁行线路。若没有这种此多彼少的对应关系，问题多在需求、列车净载重或实测值本身。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>The worst corridors</source>
      <translation>偏差最大的通道</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>These counts are far from those on the lines before and after them, although little freight starts, ends or branches in between. Check them at their source. They are not among the plan's own errors above.</source>
      <translation>这些实测值与前后线路上的实测值相差很大，而其间几乎没有货物发送、到达或分流。请核对其来源。上文方案自身的误差不包括它们。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Counted nearby ({unit})</source>
      <translation>相邻实测值（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Suspect counts</source>
      <translation>可疑实测值</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <location filename="../rffa_qgis/results/validation.py" />
      <source>Difference</source>
      <translation>差值</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>The fit in each group</source>
      <translation>各组的拟合程度</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>The plan's figure is its load in {unit}, with any empties.</source>
      <translation>模型值为含空车的负荷，以{unit}计。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>The plan's figure is its loaded tonnes.</source>
      <translation>模型值为重车运量（吨）。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Each direction is set against its own count.</source>
      <translation>每个方向分别与该方向的实测值对照。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Each count is of both directions together, and so is the plan's figure.</source>
      <translation>实测值和模型值均为双向合计。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>Every arc weighs the same, whatever its length, and a line's count holds for all of its arcs. An empty count is left out, but a count of 0 is not.</source>
      <translation>各有向区段不论长短，权重相同；一条线路的实测值适用于其所有有向区段。实测值为空时不计入，为0时照常计入。</translation>
    </message>
    <message>
      <location filename="../core/report/validation.py" />
      <source>r² says whether the plan is busy where the railway is. It does not change if every figure is doubled, and the busiest lines sway it most, so quote it with the ratio and with the share of arcs within {margin}. Counts that were used to tune the model are no test of it.</source>
      <translation>r²反映方案中繁忙的区段是否与实际一致。所有数值加倍时r²不变，且它受最繁忙线路的影响最大，因此引用时请同时给出模型值与实测值之比，以及偏差不超过{margin}的有向区段占比。已用于标定模型的实测值不能再用来检验模型。</translation>
    </message>
    <message>
      <location filename="../core/report/warning_list.py" />
      <source>All warnings, in order of harm</source>
      <translation>全部警告（按影响大小排序）</translation>
    </message>
    <message>
      <location filename="../core/report/workbook.py" />
      <source>The sheet “{sheet}” has room for only the first {count} of {total} rows.</source>
      <translation>工作表“{sheet}”只能容纳{total}行中的前{count}行。</translation>
    </message>
    <message>
      <location filename="../core/sample_data/__init__.py" />
      <source>RFFA's sample. The railway is invented; its demand and counts are generated.</source>
      <translation>RFFA示例数据。该铁路为虚构，需求和实测值由程序生成。</translation>
    </message>
    <message>
      <location filename="../core/sample_data/__init__.py" />
      <source>RFFA's sample. Places are approximate; demand and capacities are generated.</source>
      <translation>RFFA示例数据。车站位置为近似值，需求和能力由程序生成。</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>From (id)</source>
      <translation>起点编号</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>To (id)</source>
      <translation>终点编号</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Origin (id)</source>
      <translation>发站编号</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Destination (id)</source>
      <translation>到站编号</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Id</source>
      <translation>编号</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Capacity ({unit})</source>
      <translation>能力（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Trains in this direction</source>
      <translation>本方向列数</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Cost of a tonne</source>
      <translation>每吨费用</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Empties</source>
      <translation>空车</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Group</source>
      <translation>品类组</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Loaded (t)</source>
      <translation>装车量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Unloaded (t)</source>
      <translation>卸车量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Outer edge of the stripe (t)</source>
      <translation>色带外缘（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Overload ({unit})</source>
      <translation>超负荷量（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Link price</source>
      <translation>影子价格</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Load, with empties ({unit})</source>
      <translation>含空车的负荷（{unit}）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Passing through (t)</source>
      <translation>中转量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Transferred (t)</source>
      <translation>换装量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Empties transferred (t of wagon space)</source>
      <translation>跨系统空车（载重能力，吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Yard load, in the unit of line capacity</source>
      <translation>站场负荷（单位同线路能力）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Yard capacity, in the unit of line capacity</source>
      <translation>站场能力（单位同线路能力）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Yard price</source>
      <translation>站场影子价格</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Terminal capacity (t)</source>
      <translation>货场能力（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Terminal price</source>
      <translation>货场影子价格</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Gauge or owner</source>
      <translation>轨距或所属企业</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Selected link</source>
      <translation>所选区段</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Selected station at the start</source>
      <translation>起点处的所选车站</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Selected station at the end</source>
      <translation>终点处的所选车站</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Tonnes of the selected shipments</source>
      <translation>所选车流的运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Change (tonne-km)</source>
      <translation>周转量变化（吨公里）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>State of the line</source>
      <translation>线路状态</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Status</source>
      <translation>状态</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Transfers</source>
      <translation>换装次数</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Reversals</source>
      <translation>折角次数</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Route</source>
      <translation>经由</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Observed</source>
      <translation>实测值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Modelled</source>
      <translation>模型值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Modelled less observed</source>
      <translation>模型值减实测值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>The count is suspect</source>
      <translation>实测值可疑</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Modelled before the fit</source>
      <translation>校准前的模型值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Modelled without this corridor's counts</source>
      <translation>不用本通道实测值时的模型值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Counts</source>
      <translation>实测值个数</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Modelled over observed</source>
      <translation>模型值与实测值之比</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Area</source>
      <translation>区域</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Train-km, with empties</source>
      <translation>列车公里（含空车）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Cost, at least</source>
      <translation>损失下界</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Cost, at most</source>
      <translation>损失上界</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Left with no path (t)</source>
      <translation>无径路（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Kind of problem</source>
      <translation>问题类型</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Detail</source>
      <translation>说明</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Distance (m)</source>
      <translation>距离（米）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Tonne-km that mending saves</source>
      <translation>修正后节省的吨公里</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Going a longer way (t)</source>
      <translation>绕行运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Stations cut off</source>
      <translation>不连通的车站数</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Track cut off (km)</source>
      <translation>不连通的线路（公里）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Way round (km)</source>
      <translation>绕行距离（公里）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Connected piece</source>
      <translation>所属子网</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Cost of the project</source>
      <translation>项目投资额</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Chosen</source>
      <translation>入选</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Saving if built alone</source>
      <translation>单独建设的节省额</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Saving beside the chosen projects</source>
      <translation>与入选项目并存时的节省额</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Proved limit on the saving</source>
      <translation>已证明的节省额上限</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>CO₂ (t)</source>
      <translation>CO₂（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Discounted benefit</source>
      <translation>效益现值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Discounted cost</source>
      <translation>费用现值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Net present value</source>
      <translation>净现值</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Proved to be at least</source>
      <translation>已证明的下界</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Proved to be at most</source>
      <translation>已证明的上界</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Benefit–cost ratio</source>
      <translation>效益费用比</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Rate of return (%)</source>
      <translation>内部收益率（%）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Price of a tonne unserved</source>
      <translation>每吨未满足需求的单价</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Volume before the fit (t)</source>
      <translation>校准前的运量（吨）</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Near misses</source>
      <translation>未接合的端点</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Lines stored twice</source>
      <translation>重复的线路</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Stray pieces</source>
      <translation>孤立子网</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>One-way traps</source>
      <translation>单向连通点</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Stations off the network</source>
      <translation>未接入路网的车站</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Pairs with no path</source>
      <translation>无径路的OD对</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Pairs with an unknown station</source>
      <translation>含未知车站的OD对</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Lines with no geometry</source>
      <translation>无几何图形的线路</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Shut lines that freight needs</source>
      <translation>货物需要但不能通行的线路</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Lines that carry no freight</source>
      <translation>不办理货运的线路</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Overloaded</source>
      <translation>超负荷</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Full: 95–100%</source>
      <translation>饱和：95%～100%</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>80–95%</source>
      <translation>80%～95%</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>50–80%</source>
      <translation>50%～80%</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>Under 50%</source>
      <translation>50%以下</translation>
    </message>
    <message>
      <location filename="../core/schema.py" />
      <source>No capacity limit</source>
      <translation>能力不限</translation>
    </message>
    <message>
      <location filename="../core/solver/correspondence.py" />
      <source>The start plan shares no line with this network. Lines match by their end ids if both runs have them, and else by position.</source>
      <translation>初始方案与本路网没有任何相同的线路。两次运行都有端点编号时按编号对应，否则按位置对应。</translation>
    </message>
    <message>
      <location filename="../core/solver/lin2018/annealer.py" />
      <source>The paper's annealing knows one kind of freight, with no empties and no barred lines. Choose price-guided annealing as the method.</source>
      <translation>原论文模拟退火法只支持单一品类，不支持空车回送和禁行线路。请将求解方法选为价格引导模拟退火法。</translation>
    </message>
    <message>
      <location filename="../core/solver/lin2018/annealer.py" />
      <source>The paper's annealing knows no mandated routes. Choose price-guided annealing as the method.</source>
      <translation>原论文模拟退火法不支持指定径路。请将求解方法选为价格引导模拟退火法。</translation>
    </message>
    <message>
      <location filename="../core/solver/lin2018/annealer.py" />
      <source>The paper's annealing cannot limit single track, lines of several systems, yards or terminals. Choose price-guided annealing as the method.</source>
      <translation>原论文模拟退火法无法对单线、属于多个线路系统的线路、站场或货场施加能力限制。请将求解方法选为价格引导模拟退火法。</translation>
    </message>
    <message>
      <location filename="../core/solver/planfile.py" />
      <source>The plan “{file}” cannot be opened: {reason}.</source>
      <translation>无法打开方案“{file}”：{reason}。</translation>
    </message>
    <message>
      <location filename="../core/solver/planfile.py" />
      <source>There is not enough free memory to open “{file}”. Close other programs.</source>
      <translation>可用内存不足，无法打开“{file}”。请关闭其他程序。</translation>
    </message>
    <message>
      <location filename="../core/solver/planfile.py" />
      <source>“{file}” is not an RFFA plan, or it is cut off or damaged. Run the assignment again.</source>
      <translation>“{file}”不是RFFA方案文件，或者不完整、已损坏。请重新进行车流分配。</translation>
    </message>
    <message>
      <location filename="../core/solver/planfile.py" />
      <source>“{file}” was saved by a newer RFFA. Update the plugin to open it.</source>
      <translation>“{file}”由较新版本的RFFA保存。请更新插件后再打开。</translation>
    </message>
    <message>
      <location filename="../core/solver/planfile.py" />
      <source>“{file}” is too large to open: it unpacks to {size} GiB, and there is room for {most} GiB.</source>
      <translation>“{file}”过大，无法打开：解压后为{size} GiB，而最多只能容纳{most} GiB。</translation>
    </message>
    <message>
      <location filename="../core/solver/precompile.py" />
      <source>Compiling the solver for this computer. This happens once; allow a minute.</source>
      <translation>正在为本机编译求解器。只需编译一次，约需一分钟。</translation>
    </message>
    <message>
      <location filename="../core/solver/precompile.py" />
      <source>Compiling the solver; allow a minute. Every run must do this, as there is no folder to keep it in. Set NUMBA_CACHE_DIR to a folder that can be written.</source>
      <translation>正在编译求解器，约需一分钟。由于没有可保存编译结果的文件夹，每次运行都要重新编译。请将NUMBA_CACHE_DIR设为可写入的文件夹。</translation>
    </message>
    <message>
      <location filename="../core/text.py" />
      <source>, </source>
      <translation>、</translation>
    </message>
    <message>
      <location filename="../core/text.py" />
      <source>{items} and {count} more</source>
      <translation>{items}等（另有{count}个）</translation>
    </message>
    <message>
      <location filename="../core/text.py" />
      <source>1e12={number} trillion|1e9={number} billion|1e6={number} million</source>
      <translation>1e12={number}万亿|1e8={number}亿|1e4={number}万</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>Built: {names}.</source>
      <translation>已建成：{names}。</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>“{rule}”, the barred lines in {place},</source>
      <translation>{place}的禁行线路表达式“{rule}”</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>Choose the origin, destination and volume fields.</source>
      <translation>请选择发站、到站和运量字段。</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>No capacity is given, so lines are unlimited.</source>
      <translation>未指定能力，各线路按能力不限处理。</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>Every line gets the default capacity.</source>
      <translation>所有线路均采用默认能力。</translation>
    </message>
    <message>
      <location filename="../core/worker/inputs.py" />
      <source>If it is in {fields}, choose that as {parameter}.</source>
      <translation>如果能力在{fields}中，请将其选为{parameter}。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/appraising.py" />
      <source>What it builds has no cost. Fill in “investment”, or set {parameter}.</source>
      <translation>它所建的项目没有投资额。请填写“investment”，或设置{parameter}。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/appraising.py" />
      <source>It has a YEAR of its own. Empty either that or YEARS.</source>
      <translation>它有自己的YEAR。请清空该值或YEARS。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/appraising.py" />
      <source>There is no growth table, so every year has the same demand.</source>
      <translation>没有增长率表，因此各年的需求相同。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/appraising.py" />
      <source>Assignments solved: {count}. About {left} s are left.</source>
      <translation>已完成的车流分配：{count}次。约剩{left}秒。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/appraising.py" />
      <source>There is no appraisal: that needs YEARS, MONEY_PER_COST and two scenarios.</source>
      <translation>未做经济评价：它需要YEARS、MONEY_PER_COST和两个情景。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/assigning.py" />
      <source>Only price-guided annealing uses a start plan, so it is ignored.</source>
      <translation>只有价格引导模拟退火法使用初始方案，因此已将其忽略。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/assigning.py" />
      <source>After {seconds} s the gap is {gap}.</source>
      <translation>已运行{seconds}秒，最优性间隙为{gap}。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/calibrating.py" />
      <source>After {seconds} s, {share} of the fits and their assignments are done.</source>
      <translation>{seconds}秒后，校准及其分配已完成{share}。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/investing.py" />
      <source>Assignments solved: {count}. The best set so far saves {saving}. About {left} s are left.</source>
      <translation>已求解{count}次车流分配。目前的最佳组合可节省{saving}。约剩{left}秒。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/scanning.py" />
      <source>Steps done: {count}. Time left: about {time}.</source>
      <translation>已完成{count}步，约剩{time}。</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/scanning.py" />
      <source>{minutes} min</source>
      <translation>{minutes}分钟</translation>
    </message>
    <message>
      <location filename="../core/worker/jobs/scanning.py" />
      <source>{hours} h</source>
      <translation>{hours}小时</translation>
    </message>
    <message>
      <location filename="../core/worker/server.py" />
      <source>The solver ran out of memory. Close other programs, or simplify.</source>
      <translation>求解器内存不足。请关闭其他程序，或简化问题。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Assign rail freight</source>
      <translation>铁路车流分配</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Routes freight over a rail network at close to the least cost that its capacities allow. As in a real yard, all freight at one station for one destination leaves by the same line, so the routes to each destination form a tree.
Choose the lines, the stations and the demand. Fields with obvious names are found by themselves, and the log says which. Demand and capacity need the same unit, such as tonnes a year.
Every run proves how near to optimal its plan is: with a gap of 0.001, no plan is more than 0.1% cheaper. Where single flows are large beside the capacities, even the best plan can have a wide gap, and the log says so. A link's price is a guide to what its capacity is worth, not exactly what a tonne more would save.
To try it, run “Create sample data” first.</source>
      <translation>在线路能力允许的范围内，以接近最小的费用确定各支车流在路网上的径路。与编组站的实际作业一样，同一车站发往同一到站的车流都经由同一条线路发出，因此通往每个到站的径路构成一棵树，即树形径路。
请选择线路、车站和需求。名称含义明确的字段会自动识别，并在日志中说明。需求与能力的单位必须一致，例如吨/年。
每次运行都会证明所得方案与最优方案的差距：最优性间隙为0.001，表示任何方案的费用至多再低0.1%。如果单支车流相对于能力很大，即使是最优方案，间隙也可能较大，日志会予以说明。区段的影子价格是其能力价值的参考，并不恰好等于能力增加1吨可节省的费用。
如需试用，请先运行“创建示例数据”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Future year and network</source>
      <translation>规划年度与路网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Outputs</source>
      <translation>输出</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Each open direction of each line, with its volume, load and price. Its line_id is QGIS's feature id of the line ($id), not one of the line's fields.</source>
      <translation>每条线路每个可通行方向的运量、能力利用率和影子价格。其中line_id是该线路在QGIS中的要素ID（$id），而不是线路的某个字段。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Flows</source>
      <translation>区段货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>The routes to the largest destinations, with the tonnes on each arc.</source>
      <translation>通往到达量最大的各到站的径路，以及各区段上的运量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/trees.py" />
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Destination trees</source>
      <translation>到站树形径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>A row for each pair, those left out too: what was served, and over what distance.</source>
      <translation>每个OD对一行（含被略去的），列出已满足的运量和运距。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <location filename="../rffa_qgis/results/paths.py" />
      <source>Shipments</source>
      <translation>OD车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Each arc and each commodity that moves on it, loaded or empty.</source>
      <translation>每个有向区段与其上运行的每个品类各对应一个要素，重车、空车分列。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Commodity flows</source>
      <translation>分品类货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>What each station loads, unloads, passes on and transfers, with its limits.</source>
      <translation>各车站的装车量、卸车量、中转量和换装量，以及能力限制。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <location filename="../rffa_qgis/flow_map/map_layers.py" />
      <source>Station flows</source>
      <translation>车站作业量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>The whole result in one file, for analysis and what-if runs without a new solve.</source>
      <translation>将全部结果存为一个文件，供分析和情景测算使用，无需从头求解。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>One page with the key figures, a map and the bottlenecks.</source>
      <translation>包含主要指标、地图和瓶颈区段的网页。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Total cost, with the tonnes that have no path</source>
      <translation>总费用（含无径路货物的损失）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Seconds spent solving</source>
      <translation>求解用时（秒）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>{settings}: no effect without the trees' output.</source>
      <translation>{settings}：不输出树形径路时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>How many of the largest destinations get a tree in the output. 0: all.</source>
      <translation>为到达量最大的多少个到站输出树形径路。0表示全部。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Number of trees</source>
      <translation>树形径路的数量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Fields of the lines to copy into the flows, such as your own id. A name that the flows already use gets “src_” in front.</source>
      <translation>要复制到区段货流中的线路字段，例如您自己的编号。区段货流已使用的名称会加上前缀“src_”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/assign.py" />
      <source>Fields of the lines to keep</source>
      <translation>要保留的线路字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>1. Get started</source>
      <translation>1. 入门</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>2. Prepare data</source>
      <translation>2. 数据准备</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>3. Assign and map</source>
      <translation>3. 分配与制图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>4. Analyse a plan</source>
      <translation>4. 方案分析</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>rail,railway,freight,flow,network,RFFA</source>
      <translation>铁路,货运,车流,货流,径路,路网,rail,railway,freight,flow,network,RFFA</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/base.py" />
      <source>Cancelled.</source>
      <translation>已取消。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Calibrate a plan to counts</source>
      <translation>按实测值校准方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Fits the train loads or the demand of a saved plan to counts, and gives a table for “Assign rail freight”. Suspect counts are left out.
Fit the train loads if the demand comes from waybills. Fit the demand if it is an estimate, such as from station totals.
A fit always improves what it was fitted to, so judge it by the r² on corridors that it did not see. It solves the assignment up to 15 times.</source>
      <translation>按实测值校准已保存方案的列车净载重或需求，并生成可用于“铁路车流分配”的表。可疑实测值不参与校准。
需求来自货票时，请校准列车净载重；需求是估计值（如由车站总量推算）时，请校准需求。
校准总会改善它所用的数据，因此请以未参与校准的通道上的r²来评判。最多求解15次分配。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>The commodities with their new train loads, or the new demand.</source>
      <translation>带有新列车净载重的品类表，或新的需求。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Fitted table</source>
      <translation>校准后的表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Each open arc with a count: what was observed, and modelled before and after.</source>
      <translation>每个有实测值的开放有向区段：实测值，以及校准前后的模型值。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Fitted plan against counts</source>
      <translation>校准后的方案与实测值对照</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>The assignment with the fitted table.</source>
      <translation>用校准后的表得到的分配。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Fitted plan</source>
      <translation>校准后的方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>One page with the fit before and after, the largest changes and a map.</source>
      <translation>一个页面，含校准前后的拟合程度、最大的变化和地图。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>r² without suspects, before the fit</source>
      <translation>校准前剔除可疑值后的r²</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>r² without suspects, on corridors left out of the fit</source>
      <translation>未参与校准的通道上剔除可疑值后的r²</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>r² on all counts, before the fit</source>
      <translation>校准前全部实测值的r²</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Tonnes over capacity, before the fit</source>
      <translation>校准前超出能力的吨数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>{settings}: no effect on this kind of fit.</source>
      <translation>{settings}：对此类校准不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Train loads need counts of trains. The demand can be fitted to trains or tonnes.</source>
      <translation>校准列车净载重需要实测列车数。需求可按列车数或吨数校准。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>What to fit</source>
      <translation>校准对象</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Train loads</source>
      <translation>列车净载重</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Demand</source>
      <translation>需求</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>The one that the plan was made from. It comes back whole, with new train loads.</source>
      <translation>生成该方案所用的品类表。输出为完整的表，带有新的列车净载重。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Commodities table</source>
      <translation>品类表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>The most by which a figure changes, up or down. Empty: 3 for train loads, and no limit for demand.</source>
      <translation>数值增大或减小的最大倍数。留空：列车净载重为3，需求不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Greatest factor</source>
      <translation>最大倍数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Each station still sends and receives the same tonnes of each commodity.</source>
      <translation>各车站每个品类发送和到达的吨数保持不变。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Keep the stations' totals</source>
      <translation>保持车站总量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Fit to the counts that contradict those around them too.</source>
      <translation>与相邻实测值矛盾的实测值也参与校准。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/calibrate.py" />
      <source>Use suspect counts</source>
      <translation>使用可疑实测值</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Check rail network</source>
      <translation>检查铁路网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Builds the network as “Assign rail freight” would, and shows what is wrong and where: lines that stop just short of each other, lines stored twice, stray pieces, one-way traps, stations far from any line, and demand with no path.
Only the lines are required. Problems are ranked by what mending them would connect or shorten: in tonnes if there is demand, and else in stations and km of track. The log advises a tolerance if the gaps support one.</source>
      <translation>按照与“铁路车流分配”相同的方式构建路网，并指出问题及其位置：相距很近却未接合的线路、重复的线路、孤立子网、单向连通点、远离线路的车站，以及无径路的需求。
只有线路是必填项。问题按修正后能连通或缩短多少来排序：有需求时按吨数，否则按车站数和线路公里数。若缺口的间距分布支持，日志会建议一个容差。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>A loose end this near to a line that it does not join is reported.</source>
      <translation>悬挂端点与某条线路的距离在此范围内却未与之连通时，予以报告。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Greatest near miss (m)</source>
      <translation>未接合端点的搜索距离（米）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Lines</source>
      <translation>线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>A point for each problem, with its kind and a sentence about it.</source>
      <translation>每个问题一个点，附有问题类型和说明。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <location filename="../rffa_qgis/results/problems.py" />
      <source>Problems</source>
      <translation>问题</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>The arcs, each with the piece of the network that it is in; 1 is the main one.</source>
      <translation>各有向区段及其所属的子网；1为主路网。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Pieces of the network</source>
      <translation>连通子网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>One page that lists the problems.</source>
      <translation>列出各项问题的网页。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Tolerance that closes every near miss (m)</source>
      <translation>连通所有未接合端点所需的容差（米）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>Advised tolerance, or 0 if there is none (m)</source>
      <translation>建议的容差，没有则为0（米）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/checknetwork.py" />
      <source>{settings}: no effect without demand.</source>
      <translation>{settings}：没有需求时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Compare plans</source>
      <translation>方案对比</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Shows which lines gain and lose freight between two saved plans: before and after a closure, a new line or a rise in demand. The networks may differ.
Judge a scenario by the tonnes not carried and by the total cost, which includes their price. The objective also falls when a closure strands freight.
For a clear picture, solve the second plan with the first as its start plan. Routes then seldom change without a reason.</source>
      <translation>对比两个已保存的方案，显示哪些线路运量增加、哪些减少，例如线路封锁、新线开通或需求增长前后的变化。两个方案的路网可以不同。
评价情景时请以未运出量和总费用为准，总费用已计入未运出货物的损失。封锁使货物无径路可达时，目标函数值也会下降。
为使结果清晰，求解第二个方案时请以第一个方案作为初始方案，这样径路很少会无故改变。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>The plan before the change.</source>
      <translation>变化前的方案。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Base plan</source>
      <translation>基准方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>The plan after the change.</source>
      <translation>变化后的方案。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Their names, separated by semicolons. Empty: all. Volumes, tonnes not carried and tonne-km are then of these alone. Costs stay those of all freight.</source>
      <translation>品类名称，以分号分隔。留空表示全部。填写后，运量、未运出量和货物周转量仅统计这些品类，费用仍按全部货物统计。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Each arc of either plan, with its volume in both and the change.</source>
      <translation>两个方案的所有有向区段，附有各自的运量及变化量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Changes</source>
      <translation>运量变化</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>One page with the figures of both plans, a map and the changes.</source>
      <translation>包含两个方案的指标、地图和变化情况的网页。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Change in the tonnes not carried</source>
      <translation>未运出量的变化量（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Change in the total cost</source>
      <translation>总费用的变化量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Change in the objective</source>
      <translation>目标函数值的变化量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/compare.py" />
      <source>Change in tonne-km</source>
      <translation>货物周转量的变化量（吨公里）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Rank the cost of closures</source>
      <translation>中断损失排序</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Shuts each corridor, line, station or hazard zone of a saved plan in turn, reroutes the freight under the plan's own settings, and ranks them by what that costs.
Where freight is cut off, its price decides the cost. So assign the plan with realistic prices, and with unserved demand allowed.
A national network takes many minutes. If you cancel, the same run later goes on from where it stopped.</source>
      <translation>依次封锁已保存方案中的每条通道、每条线路、每个车站或每个灾害区，按方案自身的设置重新分配车流，并按损失排序。
货物无路可走时，损失由其单价决定。因此分配方案时请使用符合实际的单价，并允许需求未满足。
全国规模的路网耗时较长。取消后再次运行，可从停止处继续。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Each corridor</source>
      <translation>每条通道</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Each line</source>
      <translation>每条线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Each station</source>
      <translation>每个车站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>What is lost</source>
      <translation>中断对象</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Polygons, such as flood zones. Each shuts the track that it touches.</source>
      <translation>多边形，如洪水淹没区。每个多边形封锁与其相交的区段。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Or each hazard zone</source>
      <translation>或每个灾害区</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Hazard name field</source>
      <translation>灾害区名称字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Polygons with one name are one hazard. Empty: they go by their feature ids.</source>
      <translation>同名的多边形视为同一灾害区。留空则以要素ID命名。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>How many of the worst to value closely</source>
      <translation>精确评估损失最大的多少项</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>0: all, which is slower.</source>
      <translation>0：全部，耗时更长。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Returns what is known so far. Empty or 0: none.</source>
      <translation>到时返回已有的结果。留空或0：不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Time limit (s)</source>
      <translation>时间限制（秒）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Threads</source>
      <translation>线程数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Empty or 0: all cores.</source>
      <translation>留空或0表示使用全部处理器核心。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Cost of closures</source>
      <translation>中断损失</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Each loss: its rank, its cost and its bounds.</source>
      <translation>每项中断的排名、损失及其上下界。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>One page with the findings, a map and the worst losses.</source>
      <translation>一个页面，包含结论、地图和损失最大的中断。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>Seconds spent scanning</source>
      <translation>扫描用时（秒）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/criticality.py" />
      <source>With hazard zones, {settings} has no effect.</source>
      <translation>使用灾害区时，{settings}不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <source>Rail distance table</source>
      <translation>铁路里程表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <source>Gives the length and the cost of the cheapest route between stations: the OD distance matrix behind tariffs. It needs no demand.
Routes keep to one-way lines and gauges, and pay for transfers, yards and reversals. Capacity counts only where it is 0, which shuts a line.</source>
      <translation>给出车站之间费用最低径路的里程和费用，即作为运价依据的OD里程矩阵。无需需求数据。
径路遵守单向线路和轨距的限制，并计入换装、站场和折角的费用。能力仅在为0时起作用，表示该线路封锁。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>Origins</source>
      <translation>发站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Destinations</source>
      <translation>到站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <source>A row for each pair that has a path: origin_id, dest_id, length_km and cost.</source>
      <translation>每个有径路的OD对一行，含origin_id、dest_id、length_km和cost。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/distances.py" />
      <source>Distances</source>
      <translation>里程</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Make a flow map</source>
      <translation>绘制货流图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Makes a map that is ready to print from a layer of results, such as flows, commodity or station flows, destination trees, a select link, paths or a comparison. It has a title, key figures, a legend, a scale bar and the names of the busiest stations. The main corridors carry figures, and an inset enlarges where bands crowd.
The map is also added to the project as a layout, which you can edit and export again. The layout's layers are saved in a GeoPackage beside the map.</source>
      <translation>根据结果图层（如区段货流、分品类货流、车站作业量、到站树形径路、区段车流分析、径路或方案对比）生成可直接打印的地图。图上有标题、主要指标、图例、比例尺和最繁忙车站的站名。主要通道注有数量，货流带密集处另附放大图。
地图同时作为布局添加到工程中，可以编辑后再次导出。布局所用的图层保存在地图文件旁的GeoPackage中。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Dots per inch</source>
      <translation>分辨率（DPI）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>For batch runs, which would otherwise add a layout each.</source>
      <translation>适用于批处理，否则每次运行都会添加一个布局。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Add no layout to the project</source>
      <translation>不向工程添加布局</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>For a PNG.</source>
      <translation>用于PNG格式。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>PDF files (*.pdf);;PNG images (*.png);;SVG drawings (*.svg)</source>
      <translation>PDF文件 (*.pdf);;PNG图像 (*.png);;SVG图形 (*.svg)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>A PDF, PNG or SVG file.</source>
      <translation>PDF、PNG或SVG文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>Name of the layout</source>
      <translation>布局名称</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/flowmap.py" />
      <source>The layout “{name}” is added to the project: see Project ▸ Layouts.</source>
      <translation>布局“{name}”已添加到工程中，见“工程 ▸ 布局”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Estimate demand from station totals</source>
      <translation>由车站发到量推算OD需求</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Makes a demand table for “Assign rail freight” when you know what each station sends and receives, but not between which stations.
It is a doubly constrained gravity model: the tonnes between two stations fall with their distance by rail, and every station's totals are met. Give the average haul if you know it, and the decay is found to match.</source>
      <translation>已知各站的发送量和到达量、但不知道站间交流量时，为“铁路车流分配”生成需求表。
采用双约束重力模型：两站间的运量随铁路里程增加而衰减，且各站的发送量和到达量都得到满足。如果已知平均运距，请填写，衰减系数将据此标定。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Tonnes that a station sends.</source>
      <translation>车站发送的货物吨数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Tonnes that a station receives.</source>
      <translation>到达车站的货物吨数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Production field</source>
      <translation>发送量字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Attraction field</source>
      <translation>到达量字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Give a station a row for each commodity. Each is then balanced by itself.</source>
      <translation>每个车站的每个品类各占一行。各品类分别平衡。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Tonne-km divided by tonnes. If it is given, the decay is found to match it.</source>
      <translation>货物周转量除以货运量。填写后，将据此标定衰减系数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Average haul to match (km)</source>
      <translation>目标平均运距（公里）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>How fast tonnes fall with distance: near 0.002 a km, or near 1 as a power.</source>
      <translation>运量随距离衰减的快慢：指数函数约为每公里0.002，幂函数约为1。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Decay</source>
      <translation>衰减系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Model</source>
      <translation>模型</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>A row for each pair: origin_id, dest_id, volume and any commodity.</source>
      <translation>每个OD对一行：origin_id、dest_id、volume，以及品类（如有）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Give either {one} or {other}.</source>
      <translation>请指定{one}和{other}中的一项。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Form of the decay</source>
      <translation>衰减函数的形式</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>A power keeps more freight on long hauls.</source>
      <translation>采用幂函数时，长距离的运量较多。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Exponential: exp(−decay × km)</source>
      <translation>指数函数：exp(−衰减系数 × 里程)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Power: km ^ −decay</source>
      <translation>幂函数：里程 ^ −衰减系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Smaller pairs are dropped, and their tonnes go to others. It keeps the table short.</source>
      <translation>运量低于此值的OD对将被舍去，其运量分摊给其他OD对，以免表格过长。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/gravitydemand.py" />
      <source>Least tonnes of a pair</source>
      <translation>OD对的最小运量（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Install the solver</source>
      <translation>安装求解器</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Downloads the Python packages that RFFA's solver needs, about 150 MB, and prepares them for this computer. It is done once and takes a few minutes. Just press Run.
They go into a folder of their own in your QGIS profile, so no administrator is needed and QGIS's own packages stay as they are. QGIS's proxy is used. If the install fails, an earlier one goes on working.
If the download is slow or blocked, give a mirror or a folder of wheels.</source>
      <translation>下载RFFA求解器所需的Python软件包（约150 MB），并在本机完成准备。只需安装一次，用时几分钟，直接点击“运行”即可。
软件包装在QGIS用户配置下的独立文件夹中，无需管理员权限，也不会改动QGIS自带的软件包。下载时使用QGIS的代理设置。即使安装失败，原有的求解器仍可使用。
如果下载缓慢或无法连接，请指定镜像源或离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>The address of a Python package index. It usually ends in /simple.</source>
      <translation>Python软件包索引的网址，通常以/simple结尾。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Mirror</source>
      <translation>镜像源</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>For a computer with no internet: the packages as *.whl files.</source>
      <translation>用于不能上网的计算机：存放各软件包*.whl文件的文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Folder of wheels</source>
      <translation>离线安装包文件夹</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Only if QGIS's own will not do: another Python's program, 3.9 or later.</source>
      <translation>仅在QGIS自带的Python不可用时填写：另一个Python（3.9或更高版本）的程序文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Python to build on</source>
      <translation>基础Python</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>All files (*)</source>
      <translation>所有文件 (*)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Only for running scans and investment searches on other computers.</source>
      <translation>仅用于在其他计算机上运行中断扫描和投资方案搜索。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Add Dask, for clusters</source>
      <translation>加装Dask（用于集群）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Fetches the newest packages. Any other parameter does so too.</source>
      <translation>获取最新的软件包。填写其他任一参数时也会重新安装。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>Install again even if the solver works</source>
      <translation>即使求解器可用也重新安装</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>The solver's Python</source>
      <translation>求解器所用的Python</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>The solver is installed, but “{python}” is used in its place while RFFA_PYTHON or the provider's setting names it.</source>
      <translation>求解器已安装，但只要RFFA_PYTHON或本插件的设置仍指定“{python}”，就会改用后者。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <location filename="../rffa_qgis/gui/install_prompt.py" />
      <source>The solver is ready. To try it, run “Create sample data”.</source>
      <translation>求解器已就绪。如需试用，请运行“创建示例数据”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>The installed solver does not work, so it is installed again.</source>
      <translation>已安装的求解器无法运行，现重新安装。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/installsolver.py" />
      <source>The solver was installed already, and it works.</source>
      <translation>求解器此前已安装，且运行正常。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Choose projects for a budget</source>
      <translation>按预算选择项目</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Finds the set of upgrades and new lines that saves most within a budget, and proves a limit on what any affordable set could save. Projects are judged together, as one may be worthless without another, or needless beside it.
Give each candidate line its project's name, its part of the cost, and its capacity once built. A new line is one whose capacity today is 0. All else is as in “Assign rail freight”, whose outputs are those of the chosen network.
It solves the assignment about twice for each project, and up to a hundred times more.</source>
      <translation>在预算内找出节省费用最多的扩能改造和新线组合，并证明预算内任何组合的节省额上限。各项目一并评估，因为一个项目可能离开另一个就毫无价值，也可能因另一个而多余。
请为每条候选线路填写项目名称、分摊的投资和建成后的能力。现有能力为0的线路即为新线。其余设置与“铁路车流分配”相同，其输出对应于入选项目建成后的路网。
每个项目约需求解两次车流分配，另外最多还需约一百次。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>For the whole search, which then returns the best set so far. Empty or 0: none.</source>
      <translation>针对整个搜索，到时返回目前的最佳组合。留空或0表示不限时。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>One page on what to build and why, with a map and the curve of savings.</source>
      <translation>单页报告，说明应建设哪些项目及其理由，附地图和节省额曲线。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Prices</source>
      <translation>单价</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Search</source>
      <translation>搜索</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Each project with its cost, whether it is chosen, and what it saves.</source>
      <translation>各项目的投资额、是否入选及其节省额。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>For each step of the budget: the best set, its saving and the proved limit.</source>
      <translation>每档预算的最佳组合、节省额和已证明的上限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Saving by budget</source>
      <translation>各档预算的节省额</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Chosen projects</source>
      <translation>入选项目</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Cost of the chosen projects</source>
      <translation>入选项目的投资额</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Fall in the total cost</source>
      <translation>总费用的减少量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Proved limit on the saving of any affordable set</source>
      <translation>已证明的预算内任何组合的节省额上限</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>{settings}: no effect without MONEY_PER_COST.</source>
      <translation>{settings}：没有MONEY_PER_COST时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>In the unit of the projects' costs.</source>
      <translation>单位与项目投资相同。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Above 1, also solves for so many equal steps up to the budget, for a curve of savings.</source>
      <translation>大于1时，将预算等分为这么多档并逐档求解，得到节省额曲线。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Budget steps</source>
      <translation>预算档数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Names of projects, separated by semicolons.</source>
      <translation>项目名称，用分号分隔。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Required projects</source>
      <translation>必建项目</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/invest.py" />
      <source>Excluded projects</source>
      <translation>排除项目</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>Shipment paths</source>
      <translation>车流径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>Draws the route of each shipment, and lists the stations that it passes. It reads a saved plan, and solves nothing anew.
Name origins or destinations to get only theirs. All the paths of a national network can fill gigabytes: write them to a file, not to a temporary layer.</source>
      <translation>绘出每支车流的径路，并列出其经由的车站。只读取已保存的方案，不重新求解。
指定发站或到站后，只输出相应的径路。全国路网的全部径路可达数GB，请写入文件，不要写入临时图层。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>Draws each shipment straight from its origin to its destination.</source>
      <translation>将每支车流画成从发站到到站的直线。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>Desire lines</source>
      <translation>期望线</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/paths.py" />
      <source>A line for each pair that ships anything, with its tonnes, length and route.</source>
      <translation>每个有运量的OD对一条线，附有运量、里程和经由。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>Create sample data</source>
      <translation>创建示例数据</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>Writes a GeoPackage of China's main freight corridors, with the layers lines, stations and demand. “Assign rail freight” needs nothing else.
The stations are real places, roughly located. Demand and capacities are generated: they are not statistics, and must not be quoted as such.
The second sample is an invented railway with commodities, two gauges, single track, yards and counts. The manual builds a study on it.</source>
      <translation>生成中国主要货运通道的GeoPackage，含lines（线路）、stations（车站）和demand（需求）三个图层，可直接用于“铁路车流分配”。
车站为真实地点，位置为近似值。需求和能力由程序生成，并非统计数据，不得作为统计数据引用。
第二个示例是一个虚构的铁路网，含多个品类、两种轨距、单线、站场和实测数据。手册中有以它为例的完整研究。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>China's main corridors</source>
      <translation>中国主要货运通道</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>An invented railway, with trains and gauges</source>
      <translation>虚构的铁路网（含列车和轨距）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>Start with the first. The second needs more settings, which the manual gives.</source>
      <translation>建议从第一个开始。第二个需要更多设置，详见手册。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <location filename="../rffa_qgis/flow_map/backdrop.py" />
      <source>Network</source>
      <translation>路网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>GeoPackages (*.gpkg)</source>
      <translation>GeoPackage文件 (*.gpkg)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>The GeoPackage to write. Its layers of other names stay.</source>
      <translation>要写入的GeoPackage。其中其他名称的图层将保留。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/sample.py" />
      <source>Sample</source>
      <translation>示例数据</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Appraise scenarios</source>
      <translation>评价情景</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Solves each of a table of scenarios for each of some years, and says which of them pay: their net present value with proved bounds, their benefit–cost ratio, their rate of return and their CO₂.
First run “Assign rail freight” for the base year, and save its settings. The table's first row is what happens if nothing is done. A column that is named after one of that run's parameters, such as BUILD or CLOSED, replaces it.
An appraisal needs realistic prices, and unserved demand allowed. If you cancel, the same run later goes on from where it stopped.</source>
      <translation>对表中的每个情景逐年求解，并指出哪些情景划算：给出净现值及其已证明的上下界、效益费用比、内部收益率和CO₂。
请先对基年运行“铁路车流分配”并保存其设置。表的第一行是不采取任何措施的情形。以该次运行的参数命名的列（如BUILD或CLOSED）会替换相应参数。
经济评价需要切合实际的单价，并允许需求不被满足。如果取消，之后同样的运行会从中止处继续。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>The settings that all scenarios share, as “Assign rail freight” saved them.</source>
      <translation>所有情景共用的设置，由“铁路车流分配”保存。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>The column scenario, with the names, and any of: opens (the first year of benefits), investment (in money), note, and parameters of “Assign rail freight”.</source>
      <translation>包含scenario列（名称），并可包含：opens（产生效益的第一年）、investment（金额）、note，以及“铁路车流分配”的参数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Scenarios table</source>
      <translation>情景表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Such as 2025;2035;2045. Empty: one run for each scenario, and no appraisal.</source>
      <translation>例如2025;2035;2045。留空：每个情景只求解一次，不做经济评价。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Years</source>
      <translation>各规划年份</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>CO₂</source>
      <translation>CO₂排放</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Tables</source>
      <translation>表格</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>{parameter} is “{value}”. Give years between semicolons, such as 2025;2035.</source>
      <translation>{parameter}为“{value}”。请给出以分号分隔的年份，例如2025;2035。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Discount rate (%)</source>
      <translation>折现率（%）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Percent a year.</source>
      <translation>每年的百分数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Benefits count up to this year. Empty: the last of the years.</source>
      <translation>效益计至该年。留空：最后一个规划年份。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Last year of benefits</source>
      <translation>效益计算末年</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>The name of the lines' field of costs, for scenarios whose investment is empty.</source>
      <translation>线路中项目投资字段的名称，用于investment为空的情景。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Project cost field</source>
      <translation>项目投资字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Turns that field into money: 1000000 if it is in millions.</source>
      <translation>把该字段换算为金额：若以百万计，则填1000000。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Project cost factor</source>
      <translation>项目投资系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>For each tonne-km by rail. CO₂ is counted only with both factors.</source>
      <translation>铁路每吨公里的排放。两个因子都给出时才计算CO₂。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>CO₂ by rail (g a tonne-km)</source>
      <translation>铁路CO₂（克/吨公里）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>For each tonne-km that is not carried, over its shortest path by rail.</source>
      <translation>未运出货物每吨公里的排放，距离按其铁路最短路径计。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>CO₂ by road (g a tonne-km)</source>
      <translation>公路CO₂（克/吨公里）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>The money that a tonne of CO₂ saved adds to the benefit.</source>
      <translation>每减排一吨CO₂计入效益的金额。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Carbon price</source>
      <translation>碳价</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>A row for each scenario and year: its tonnes, its cost and its CO₂.</source>
      <translation>每个情景每年一行：运量、费用和CO₂。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>A row for each scenario but the first: its net present value and its bounds.</source>
      <translation>除第一个情景外每个情景一行：净现值及其上下界。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Each run's plan and flows, and each scenario's difference from the first.</source>
      <translation>每次求解的方案和流量，以及每个情景与第一个情景的差异。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>Folder of runs</source>
      <translation>运行结果文件夹</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>One page on which scenario pays, and why, with maps.</source>
      <translation>一页报告，附地图说明哪个情景划算及其原因。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <source>The same figures for a spreadsheet.</source>
      <translation>同样的数据，供电子表格使用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Excel workbooks (*.xlsx)</source>
      <translation>Excel工作簿 (*.xlsx)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/scenarios.py" />
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Workbook</source>
      <translation>工作簿</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Select link</source>
      <translation>区段车流分析</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Shows where the freight on a link, or at a station, comes from and where it goes. It reads a saved plan, and solves nothing anew.
Select links in the flow layer and tick “Selected features only”, or name the stations at the link's two ends. A link has one direction. Or name stations or zones, to see whose freight passes there. With destinations or a region, only the freight bound there is shown.</source>
      <translation>显示经由某一区段或某一车站的车流从哪里来、到哪里去。只读取已保存的方案，不重新求解。
请在区段货流图层中选择区段并勾选“仅选中的要素”，或填写区段两端的车站。区段是有方向的。也可以填写车站或小区，查看哪些车流经过那里。指定到站或区域后，只显示发往那里的车流。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Each arc that the selected shipments use, with their tonnes on it.</source>
      <translation>所选车流经由的各有向区段，以及这些车流在其上的运量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Freight on the link</source>
      <translation>经由区段的货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>A row for each selected shipment.</source>
      <translation>每支所选车流一行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Give either {links}, or both {start} and {end}, or {stations}.</source>
      <translation>请指定{links}，或同时指定{start}和{end}，或指定{stations}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>{settings}: no effect without links.</source>
      <translation>{settings}：没有区段时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Features of this plan's flow layer; usually the selected ones.</source>
      <translation>本方案区段货流图层中的要素，通常为选中的要素。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Links</source>
      <translation>区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>In place of links: the id or name of the station or node where the link starts.</source>
      <translation>用于代替区段要素：区段起点的车站或节点的编号或名称。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>From station</source>
      <translation>起点站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>If it is no neighbour, the link is the whole of the shortest way there.</source>
      <translation>如果与起点站不相邻，则以两站间的整条最短径路作为区段。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>To station</source>
      <translation>终点站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>In place of a link: ids or names of stations or zones, with semicolons between.</source>
      <translation>代替区段：车站或小区的编号或名称，以分号分隔。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>At stations</source>
      <translation>所经车站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Freight at the stations</source>
      <translation>车站的车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Freight that starts or ends at a station does not pass through it.</source>
      <translation>在某站发送或到达的车流不算通过该站。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>All of it</source>
      <translation>全部</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Passing through</source>
      <translation>通过的车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Starting there</source>
      <translation>发送的车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Ending there</source>
      <translation>到达的车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>With several links or stations, select shipments that use</source>
      <translation>有多个区段或车站时，所选车流须经由</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Either way, each shipment counts once.</source>
      <translation>无论选哪一项，每支车流都只计一次。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>Any of them</source>
      <translation>任一区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>All of them</source>
      <translation>全部区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/selectlink.py" />
      <source>“{layer}” is not a flow layer: it lacks the fields {names}.</source>
      <translation>“{layer}”不是区段货流图层：缺少字段{names}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Totals by owner or region</source>
      <translation>按所属单位或区域汇总</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Adds up a saved plan by area and by commodity, or group of commodities, and writes a workbook that can go to a client as it is.
The areas are the values of a field of the lines, such as the owner, or else polygons, at whose borders the lines are cut. With neither, the whole network is one area. What lies in no area has its own rows, so the sums equal the plan's.</source>
      <translation>按区域和品类（或品类组）汇总已保存的方案，并生成可直接交给客户的工作簿。
区域可以是线路某个字段的取值（如所属单位），也可以是面，线路在其边界处切分。两者都不给出时，全路网作为一个区域。不属于任何区域的部分单独列出，因此合计与方案一致。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>The layer that the plan was made from. Its lines are found by their feature ids.</source>
      <translation>求解该方案时所用的图层。其中的线路按要素ID对应。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <location filename="../rffa_qgis/parameters/counts.py" />
      <location filename="../rffa_qgis/parameters/network.py" />
      <location filename="../rffa_qgis/results/sample_network.py" />
      <source>Rail lines</source>
      <translation>铁路线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Such as the owner. Freight counts as loaded on the first line of its route.</source>
      <translation>例如所属单位。装车量计入径路的第一条线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Field to add up by</source>
      <translation>汇总字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>In place of that field: polygons in any CRS, such as states.</source>
      <translation>代替该字段：任意坐标系的面，例如省界。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Regions</source>
      <translation>区域</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Polygons with the same name are one region.</source>
      <translation>同名的面属于同一区域。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Region name field</source>
      <translation>区域名称字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>A row for each area and commodity, with what is moved, loaded and unloaded.</source>
      <translation>每个区域和品类一行，给出周转量、装车量和卸车量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Totals</source>
      <translation>汇总表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Key figures, the totals, and the busiest corridors, bottlenecks, stations and largest shipments.</source>
      <translation>主要指标、汇总表，以及最繁忙的通道、瓶颈、车站和最大的货流。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>Choose {one} or {other}, not both.</source>
      <translation>请选择{one}或{other}，不能同时选择。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/summary.py" />
      <source>{settings}: no effect without regions.</source>
      <translation>{settings}：没有区域时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/trees.py" />
      <source>Shows how freight reaches some destinations: for each, the tree of its routes, with the tonnes on every arc. It reads a saved plan, and solves nothing anew.
Name the destinations, or give a region. With neither you get every tree, which on a national network is millions of features.</source>
      <translation>显示车流如何汇集到指定的到站：给出每个到站的树形径路及各区段上的运量。只读取已保存的方案，不重新求解。
请指定到站或区域。两者都不指定时将输出全部树形径路，对全国路网而言可达数百万个要素。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/trees.py" />
      <source>A feature for each destination and each arc that carries freight to it.</source>
      <translation>每个到站与承担其车流的每个有向区段各对应一个要素。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Check a plan against counts</source>
      <translation>用实测数据校验方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Shows how well a saved plan matches the trains or tonnes that really ran, and on which corridors it does not. It marks the counts that contradict those around them.
Choose the lines that the plan was made from, with the counts in a field. An empty count is left out, but 0 is a count. The plan's figures cover the period of its demand, so counts a day need a factor of 365 against demand a year.</source>
      <translation>显示已保存的方案与实际开行的列车数或吨数的吻合程度，以及哪些通道不吻合，并标出与相邻实测值矛盾的实测值。
请选择生成该方案所用的线路，实测值存于其字段中。空值不计入，但0是实测值。方案的数值对应其需求的时段，因此年需求配日实测值时，系数应为365。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Each open arc with a count: what was observed and modelled, and the difference.</source>
      <translation>每个有实测值且可通行的有向区段，附有实测值、模型值及其差值。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Plan against counts</source>
      <translation>实测校验结果</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>One page with the fit, a scatter plot, a map and the worst corridors.</source>
      <translation>包含拟合程度、散点图、地图和偏差最大通道的网页。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Squared correlation</source>
      <translation>相关系数的平方</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/algorithms/validate.py" />
      <source>Root mean square error</source>
      <translation>均方根误差</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/common/run.py" />
      <source>{parameter} is {value}; it must be a number.</source>
      <translation>{parameter}为{value}，必须是数字。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/backdrop.py" />
      <source>Land</source>
      <translation>陆地</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/band_figures.py" />
      <source>Figures</source>
      <translation>运量注记</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/bottleneck_marks.py" />
      <source>Short bottlenecks</source>
      <translation>短瓶颈区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/bottleneck_marks.py" />
      <source>Too short to see</source>
      <translation>过短而难以看清</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/bridges.py" />
      <source>Course unknown</source>
      <translation>走向不明</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/bridges.py" />
      <source>Gaps in bands of unknown course</source>
      <translation>走向不明的货流带上的间断</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>“{layer}” cannot be mapped. Choose a layer of results, such as flows, destination trees or a comparison, with the fields that RFFA gave it.</source>
      <translation>无法根据“{layer}”绘图。请选择结果图层（如区段货流、到站树形径路或方案对比），并保留RFFA生成的字段。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>The key figures are for the whole network.</source>
      <translation>主要指标按全路网统计。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>Only the {shown} largest of {count} shipments are shown: {share} of the tonnes.</source>
      <translation>共{count}支车流，仅显示最大的{shown}支，占运量的{share}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>Only {shown} of {count} trees are shown, the largest first.</source>
      <translation>共{count}个树形径路，仅显示运量最大的{shown}个。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>Only the {shown} largest of {count} destinations are shown.</source>
      <translation>共{count}个到站，仅显示到达量最大的{shown}个。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>Links with no geometry that are drawn straight: {count}.</source>
      <translation>没有几何图形而按直线绘制的区段：{count}个。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>Links that carry freight but have no geometry to draw: {count}.</source>
      <translation>有{count}个区段有运量，但没有可绘制的几何图形。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/document.py" />
      <source>“{layer}” has no lines with geometry, so there is nothing to map.</source>
      <translation>“{layer}”中没有带几何图形的线路，无法绘图。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/export.py" />
      <source>“{file}” must end in .pdf, .png or .svg.</source>
      <translation>“{file}”的扩展名必须是pdf、png或svg。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/export.py" />
      <source>QGIS could not export “{file}”. Try a smaller page or fewer dots per inch.</source>
      <translation>QGIS无法导出“{file}”。请尝试减小页面或降低分辨率。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_layers.py" />
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Inset</source>
      <translation>放大图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_layers.py" />
      <source>The extent of the inset (INSET_EXTENT) lies outside the map.</source>
      <translation>放大图的范围（INSET_EXTENT）在地图之外。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>A layer of results, such as flows, destination trees or a comparison.</source>
      <translation>结果图层，如区段货流、到站树形径路或方案对比。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Bands</source>
      <translation>货流带</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Backdrop</source>
      <translation>底图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Page</source>
      <translation>页面</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Flows are modelled with RFFA.</source>
      <translation>货流由RFFA模型测算。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{settings}: no effect on this kind of layer.</source>
      <translation>{settings}：对此类图层不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{settings}: no effect with a backdrop.</source>
      <translation>{settings}：有底图时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{settings}: no effect without an inset.</source>
      <translation>{settings}：没有放大图时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Printed exactly as typed. Empty: a title that suits the layer.</source>
      <translation>按输入内容原样打印。留空则根据图层自动拟定标题。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Title</source>
      <translation>标题</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Subtitle</source>
      <translation>副标题</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The year or the scenario, say.</source>
      <translation>例如年度或情景名称。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The line under the map. Empty: the credits in the layers' metadata.</source>
      <translation>地图下方的一行文字。留空则采用图层元数据中的署名。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Source line</source>
      <translation>资料来源说明</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Nothing: volume alone</source>
      <translation>不分色：仅显示运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>For flows with capacities. Other layers have their own colours.</source>
      <translation>适用于有能力数据的区段货流。其他图层有各自的配色。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Colour bands by</source>
      <translation>货流带的着色依据</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Set it to give a series of maps the same scale. Empty: whatever suits the page.</source>
      <translation>设置后可使一组地图采用相同的比例。留空则根据页面自动确定。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Tonnes per millimetre of band</source>
      <translation>每毫米带宽代表的吨数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>For destination trees. All pages have the same extent.</source>
      <translation>适用于到站树形径路。各页的范围相同。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>One page for each destination</source>
      <translation>每个到站单独一页</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The main corridors otherwise carry the amount in their busier direction.</source>
      <translation>否则在主要通道上注记较繁忙方向的数量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Write no figures on the bands</source>
      <translation>不在货流带上注记数量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Flows whose capacity is in trains are otherwise drawn in trains.</source>
      <translation>否则，能力以列数计的区段货流按列数绘制。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Always draw tonnes</source>
      <translation>始终按吨数绘制</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Only these are named. Empty: any station that is named in the flows.</source>
      <translation>只标注这些车站。留空则可标注货流图层中任何有名称的车站。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>For names in another language, say. Empty: the field “name”, if there is one.</source>
      <translation>例如用于标注其他语言的站名。留空则使用“name”字段（如果有）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Station label field</source>
      <translation>车站标注字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Stations with higher numbers are named first. Empty: ranked by their freight.</source>
      <translation>数值较大的车站优先标注。留空则按运量排序。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Station rank field</source>
      <translation>车站优先级字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The busiest are named, as far as there is room.</source>
      <translation>在图面允许的范围内，标注最繁忙的车站。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Most stations to name</source>
      <translation>最多标注的车站数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The station flows of the same run, to show what is loaded and unloaded.</source>
      <translation>同一次运行的车站作业量，用于显示装卸量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Circles from station flows</source>
      <translation>按车站作业量绘制圆形</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Drawn as hairlines, to show where a tree or the stations lie in the network.</source>
      <translation>以细线绘出，用于显示树形径路或车站在路网中的位置。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Rail lines beneath</source>
      <translation>底图铁路线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Drawn as land, with their outlines. Empty: coasts, with no political borders.</source>
      <translation>作为陆地绘出，并带轮廓线。留空则只绘海岸线，不绘国界和行政区界。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Backdrop polygons</source>
      <translation>底图多边形</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>For a network that is schematic or made up.</source>
      <translation>适用于示意性或虚构的路网。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Leave out the world's coasts</source>
      <translation>不绘制世界海岸线</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Page size</source>
      <translation>页面大小</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The size of the paper.</source>
      <translation>纸张的大小。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Automatic</source>
      <translation>自动</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Landscape</source>
      <translation>横向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Portrait</source>
      <translation>纵向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Automatic: whichever shows the network larger.</source>
      <translation>自动：取能将路网显示得更大的方向。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Orientation</source>
      <translation>页面方向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Map CRS</source>
      <translation>地图坐标参照系</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Empty: the layer's own projection, or else an equal-area one.</source>
      <translation>留空则采用图层自身的投影；图层没有投影时采用等积投影。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Extent</source>
      <translation>范围</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>For a map of one region or junction. Empty: everything.</source>
      <translation>用于绘制某一地区或枢纽的地图。留空则绘制全部。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Extent of the inset</source>
      <translation>放大图的范围</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Empty: where the bands crowd most, if the page has room.</source>
      <translation>留空：页面有空白时，放大货流带最密集的区域。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>The map then enlarges nothing.</source>
      <translation>地图不放大任何区域。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>Leave out the inset</source>
      <translation>不绘制放大图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{parameter} must be the station flows of “Assign rail freight”, not “{layer}”.</source>
      <translation>{parameter}必须是“铁路车流分配”输出的车站作业量，而不是“{layer}”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{parameter} must be a field of numbers, and “{field}” is not.</source>
      <translation>{parameter}必须是数值型字段，而“{field}”不是。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/map_options.py" />
      <source>{parameter} is empty, or lies outside the map's CRS.</source>
      <translation>{parameter}为空，或超出了地图坐标参照系的范围。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/page.py" />
      <source>Letter</source>
      <translation>信纸（Letter）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Source</source>
      <translation>资料来源</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>The framed area, enlarged {zoom} times</source>
      <translation>框内区域，放大至{zoom}倍</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Inset's caption</source>
      <translation>放大图说明</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>km</source>
      <translation>公里</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Scale bar</source>
      <translation>比例尺</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/flow_map/print_layout.py" />
      <source>Legend</source>
      <translation>图例</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/dialog_groups.py" />
      <source>{group} ({count} set)</source>
      <translation>{group}（已设置{count}项）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/dialog_settings.py" />
      <source>Filled in as last run in this project.</source>
      <translation>已按本工程上次运行的设置填写。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/dialog_settings.py" />
      <source>Reset</source>
      <translation>重置</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/dialog_settings.py" />
      <source>Filled in from “{file}”.</source>
      <translation>已按“{file}”填写。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/dialog_settings.py" />
      <source>The dialog cannot show {settings}, which the run will take from the file.</source>
      <translation>对话框无法显示{settings}，运行时将从文件中读取。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_action.py" />
      <source>Explore a rail freight plan</source>
      <translation>点选查看铁路货运方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_action.py" />
      <source>Choose the plan to explore</source>
      <translation>选择要查看的方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_action.py" />
      <source>Choose the plan of “{layer}”</source>
      <translation>选择“{layer}”的方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_action.py" />
      <source>“{plan}” has other tonnes than “{layer}”. Press “Another plan…”.</source>
      <translation>“{plan}”的吨数与“{layer}”不同。请点击“其他方案…”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <source>Explore {plan}</source>
      <translation>查看{plan}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_panel.py" />
      <source>Another plan…</source>
      <translation>其他方案…</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_tool.py" />
      <source>Click a station or a band</source>
      <translation>请点击车站或货流带</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_tool.py" />
      <source>Loading the plan…</source>
      <translation>正在加载方案…</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_tool.py" />
      <source>No freight here</source>
      <translation>此处没有货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/explore_tool.py" />
      <source>A station shows its tree, and a band whose freight it is. Hold Shift to pick only bands. Right-click to clear.</source>
      <translation>点击车站显示其树形径路，点击货流带显示其车流构成。按住Shift键只选货流带。右键单击可清除。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/install_prompt.py" />
      <source>Install the solver (150 MB)</source>
      <translation>安装求解器（150 MB）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/map_dialog.py" />
      <source>The map is saved as {file}.</source>
      <translation>地图已保存为{file}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/gui/provider_setting.py" />
      <source>Python for the solver (empty: the one that RFFA installs)</source>
      <translation>求解器所用的Python（留空则使用RFFA安装的）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/destinations.py" />
      <source>{output} is “{value}”. Give a file, or a table as “out.gpkg|layername=flows”.</source>
      <translation>{output}为“{value}”。请指定一个文件，或按“out.gpkg|layername=flows”的形式指定一个表。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/expressions.py" />
      <source>{parameter} gives texts, which all count as true: {values}. To match only some, compare with them, as in field = 'value'.</source>
      <translation>{parameter}的结果是文本，均视为真：{values}。若只想匹配其中一部分，请进行比较，例如 field = 'value'。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/expressions.py" />
      <source>{parameter} cannot be evaluated: {reason}.</source>
      <translation>无法计算{parameter}：{reason}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/expressions.py" />
      <source>The fields are: {names}.</source>
      <translation>现有字段：{names}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/input_locations.py" />
      <source>It is not known whether an output would overwrite “{layer}”: {reason}.</source>
      <translation>无法确定输出是否会覆盖“{layer}”：{reason}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/kept_fields.py" />
      <source>The name “{field}” is reserved in the flows, so that field becomes “{name}”.</source>
      <translation>名称“{field}”在区段货流中已被保留，因此该字段改名为“{name}”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/layer_files.py" />
      <source>Texts that were too long for “{file}” and were cut: {count}, in {names}. A GeoPackage keeps them whole.</source>
      <translation>因对“{file}”过长而被截断的文本：{count}条，位于{names}。GeoPackage可完整保存。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/layer_files.py" />
      <source>“{file}” has {count} rows, but a spreadsheet shows only the first {most}. Choose a GeoPackage or CSV to see them all.</source>
      <translation>“{file}”有{count}行，但电子表格只显示前{most}行。如需查看全部，请选择GeoPackage或CSV。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/layer_files.py" />
      <source>this format keeps no rows without geometry; choose a GeoPackage</source>
      <translation>此格式无法保存没有几何图形的行，请改用GeoPackage</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/layer_files.py" />
      <source>only {found} of its {count} rows could be read back</source>
      <translation>写入的{count}行中只能读回{found}行</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/outputs.py" />
      <source>The database of {output} has an encoding that cannot hold “{text}”. Choose a database in UTF8, or a file.</source>
      <translation>{output}所在数据库的编码无法存储“{text}”。请选择UTF8编码的数据库或文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/plan_rescue.py" />
      <source>The plan is not lost: it is saved as “{file}”.</source>
      <translation>方案没有丢失：已保存为“{file}”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/plan_rescue.py" />
      <source>The plan could not be saved either.</source>
      <translation>方案也无法保存。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres.py" />
      <source>no connection can be made with “{address}”</source>
      <translation>无法用“{address}”建立连接</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres.py" />
      <source>the connection to the server was lost</source>
      <translation>与服务器的连接已断开</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>“{table}” gets no geometry. For that, add “(geom)” after its name.</source>
      <translation>“{table}”将不含几何图形。如需几何图形，请在表名后加上“(geom)”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>“{table}” gets no CRS, as the lines' CRS has no code in PostGIS.</source>
      <translation>线路的坐标参照系在PostGIS中没有代码，因此“{table}”没有坐标参照系。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>its {count} rows could not be read back</source>
      <translation>无法读回其{count}行</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>“{table}” keeps these columns, with no results, as views use them: {names}.</source>
      <translation>“{table}”的以下列被视图使用，因此予以保留，但不含结果：{names}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>a table needs a name of 1 to {count} bytes</source>
      <translation>表名须为1至{count}个字节</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/postgres_tables.py" />
      <source>it is a view, or something else that is no plain table</source>
      <translation>它是视图或其他对象，而不是普通的表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>{output} would replace “{layer}”, which has unsaved edits. Save or discard them first.</source>
      <translation>{output}将替换“{layer}”，而该图层有未保存的编辑。请先保存或放弃这些编辑。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>To add a table to it, write “{file}|layername=…”.</source>
      <translation>如要向其中添加表，请写作“{file}|layername=…”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>{one} would overwrite {other}: both are “{file}”. Choose another file.</source>
      <translation>{one}会覆盖{other}：两者都是“{file}”。请选择其他文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>it is a folder or a device, not a file</source>
      <translation>它是文件夹或设备，而不是文件</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>it is read-only</source>
      <translation>该文件为只读</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>it holds the attributes of a shapefile</source>
      <translation>该文件保存着一个Shapefile的属性</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>it is a link to only one of a dataset's files</source>
      <translation>该链接只指向数据集多个文件中的一个</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>the name “{table}” is taken by something other than a layer</source>
      <translation>名称“{table}”已被图层以外的对象占用</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>it is a database of another format than its name says</source>
      <translation>该数据库的格式与其文件名不符</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/refusals.py" />
      <source>its sheets {names} would be lost; choose another file</source>
      <translation>其中的工作表{names}将会丢失，请选择其他文件</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/scenario_answers.py" />
      <source>An output would overwrite {parameter}. Choose another place for it.</source>
      <translation>有输出会覆盖{parameter}。请为其另选位置。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/shared_files.py" />
      <source>another program changed it during the run</source>
      <translation>运行期间其他程序修改了该文件</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/shared_files.py" />
      <source>The style of “{file}” could not be saved: {reason}</source>
      <translation>无法保存“{file}”的样式：{reason}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/shared_files.py" />
      <source>another program has locked it</source>
      <translation>该文件已被其他程序锁定</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/sources.py" />
      <source>{parameter} has no rows: the filter or the selection on “{layer}” leaves none.</source>
      <translation>{parameter}中没有任何行：“{layer}”的筛选条件或选择未留下任何行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/style_files.py" />
      <source>“{file}” is the style of {other}.</source>
      <translation>“{file}”是{other}的样式。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/io/table_paths.py" />
      <source>{parameter} cannot be opened: “{file}” is empty, damaged or locked.</source>
      <translation>无法打开{parameter}：“{file}”为空、已损坏或被锁定。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>The count of both directions together or, with a backward field, of the forward.</source>
      <translation>双向合计的实测值；指定了反向字段时，则为正向的实测值。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Count field</source>
      <translation>实测值字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Forward is as drawn, or from the from-node to the to-node if the run had those.</source>
      <translation>正向是指绘制方向；如果求解时指定了端点编号，则为由起点到终点的方向。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Backward count field</source>
      <translation>反向实测值字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Multiplies the counts: 365 turns trains a day into trains a year.</source>
      <translation>所有实测值均乘以此系数。填365可将每日列数换算为每年列数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Count factor</source>
      <translation>实测值换算系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>The load is in trains if the plan has train loads, and else in tonnes.</source>
      <translation>方案设有列车净载重时，负荷以列数计，否则以吨计。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Load, with empties</source>
      <translation>负荷（含空车）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Volume: loaded tonnes</source>
      <translation>运量（重车吨数）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>What was counted</source>
      <translation>实测值的统计口径</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Such as the owner or the region. The fit is also given for each of its values.</source>
      <translation>例如所有者或地区。还会按其每个取值给出拟合程度。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Group field</source>
      <translation>分组字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>A row for each value of the group field, with its counts, r² and ratio.</source>
      <translation>分组字段的每个取值一行，含实测值个数、r²和比值。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/counts.py" />
      <source>Fit by group</source>
      <translation>分组拟合程度</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/declare.py" />
      <source>RFFA plans (*.rffa)</source>
      <translation>RFFA方案 (*.rffa)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/declare.py" />
      <source>Report</source>
      <translation>报告</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/declare.py" />
      <source>HTML files (*.html)</source>
      <translation>HTML文件 (*.html)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Price field</source>
      <translation>单价字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>What a tonne left unserved costs, in the unit of cost. Dearer pairs are served first.</source>
      <translation>每吨需求未满足时的损失，单位与费用相同。单价高的OD对优先满足。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Default price of a tonne unserved</source>
      <translation>未满足需求的默认单价（每吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Where the table gives none. Empty: the cost of all arcs, so that any detour is better.</source>
      <translation>用于表中未给出单价的需求。留空则取所有有向区段的费用之和，即无论怎样绕行都优于不运。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Added to the default price for each km of a pair's shortest path with every line open, as the cost of sending it by road.</source>
      <translation>按所有线路均可通行时OD对的最短径路里程，每公里在默认单价上加收此值，代表改由公路运输的费用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Price per km of a tonne unserved</source>
      <translation>未满足需求的每吨公里单价</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Demand table</source>
      <translation>需求表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Rows of origin, destination and tonnes, or a matrix. Repeated pairs add up.</source>
      <translation>每行为发站、到站和运量的表格，或OD矩阵。重复的OD对会累加。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Stations by id or by name. Empty: guessed from the fields' names.</source>
      <translation>车站可用编号或站名表示。留空则根据字段名自动识别。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Origin field</source>
      <translation>发站字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Destination field</source>
      <translation>到站字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Tonnes, over the same period as the capacities.</source>
      <translation>以吨计，统计期须与能力一致。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Volume field</source>
      <translation>运量字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>With it, each commodity is routed apart. It is never guessed.</source>
      <translation>指定后，各品类分别确定径路。此字段不会自动识别。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>An expression, such as year = 2030. Only the rows that match it are read.</source>
      <translation>一个表达式，如year = 2030。只读取与之匹配的行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Demand filter</source>
      <translation>需求筛选条件</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Demand factor</source>
      <translation>需求换算系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Multiplies all demand.</source>
      <translation>所有需求均乘以此系数。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>What maps and reports call the volumes, such as TEU. Empty: tonnes. Only a label.</source>
      <translation>地图和报告中运量的单位，例如TEU。留空：吨。仅用作标注。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Unit of the volumes</source>
      <translation>运量单位</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>What they say that the volumes cover, such as “a day”. Only a label.</source>
      <translation>地图和报告中运量的统计期，例如“每天”。仅用作标注。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Period of the volumes</source>
      <translation>运量统计期</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Unknown stations</source>
      <translation>未知车站的处理</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>What to do when the demand names a station that does not exist, or fits several.</source>
      <translation>需求中的车站不存在或对应多个车站时如何处理。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Stop and name them</source>
      <translation>停止运行并列出这些车站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Leave their demand out and report it</source>
      <translation>略去其需求并予以报告</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Columns that tell stations apart</source>
      <translation>用于区分车站的列</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>For stations of one name: the stations' field, the origins' column and the destinations' column, as state;from_state;to_state. Empty: obvious ones are found.</source>
      <translation>用于同名车站：车站的字段、发站的列和到站的列，如state;from_state;to_state。留空则自动查找明显的列。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Demand file, in place of the table</source>
      <translation>需求文件（代替需求表）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>A file that RFFA reads itself, in any usual encoding and number format.</source>
      <translation>由RFFA直接读取的文件，支持各种常见的编码和数字格式。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.dbf *.omx);;All files (*)</source>
      <translation>表格 (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.dbf *.omx);;所有文件 (*)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Columns of the demand file</source>
      <translation>需求文件的列</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Their headers, as origin;destination;volume and then perhaps ;price;commodity. The price may be left blank. Empty: guessed.</source>
      <translation>按“发站;到站;运量”的格式填写列名，其后可再加“;单价;品类”，其中单价可以不填。全部留空则自动识别。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Sheet of the demand file</source>
      <translation>需求文件的工作表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>The name of its sheet or OMX matrix.</source>
      <translation>工作表或OMX矩阵的名称。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>{settings}: no effect on a layer.</source>
      <translation>{settings}：对图层不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/demand.py" />
      <source>Both “{used}” and “{other}” are named for one column. “{used}” is used.</source>
      <translation>同一列被同时指定为“{used}”和“{other}”。现使用“{used}”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>The column rate, in percent a year, and any of commodity, origin, destination and from_year to narrow a row. The last row that matches holds.</source>
      <translation>包含rate列（年增长率，百分数），并可用commodity、origin、destination和from_year限定某一行的范围。以最后一个匹配的行为准。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Growth table</source>
      <translation>增长率表</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Base year</source>
      <translation>基年</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>The year of the demand.</source>
      <translation>需求所属的年份。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>The year to which the demand grows. Empty: the base year.</source>
      <translation>需求增长到的年份。留空：基年。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Projects that are built</source>
      <translation>已建成的项目</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Project field</source>
      <translation>项目字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Lines with the same name are built together or not at all. Empty: no project.</source>
      <translation>名称相同的线路要么一起建设，要么都不建设。空值表示不属于任何项目。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>Each line's part of its project's cost.</source>
      <translation>每条线路分摊的项目投资。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>New capacity field</source>
      <translation>建成后能力字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>The line's whole capacity once it is built, in the capacity field's unit.</source>
      <translation>线路建成后的全部能力，单位与能力字段相同。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>{settings}: no effect without a growth table.</source>
      <translation>{settings}：没有增长率表时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/future.py" />
      <source>{parameter} needs {other} too.</source>
      <translation>{parameter}还需要{other}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/money.py" />
      <source>The money that one unit of cost is worth, such as 0.03 for a tonne-km.</source>
      <translation>一单位费用折合的金额，例如每吨公里0.03。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/money.py" />
      <source>Money for a unit of cost</source>
      <translation>单位费用折合金额</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/money.py" />
      <source>Currency</source>
      <translation>币种</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/money.py" />
      <source>A label, such as EUR.</source>
      <translation>仅作标签，例如EUR。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>A line layer. A table without geometry will do if it has end ids and lengths.</source>
      <translation>线图层。没有几何图形的表格只要含有端点编号和里程，也可以使用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>One-way lines</source>
      <translation>单向线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Gauges</source>
      <translation>轨距</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Reversing</source>
      <translation>折角</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Yards</source>
      <translation>站场</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Decimal mark</source>
      <translation>小数点符号</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Of numbers stored as text. Set it if a message says that they are ambiguous.</source>
      <translation>用于以文本形式存储的数字。如有消息提示数字有歧义，请设置此项。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Detect</source>
      <translation>自动识别</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Point (1,234.5)</source>
      <translation>圆点（1,234.5）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Comma (1.234,5)</source>
      <translation>逗号（1.234,5）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity field</source>
      <translation>能力字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity in each direction: in the unit of the demand, or in trains if train loads are given. 0 closes the line.</source>
      <translation>每个方向的能力，单位与需求相同；给出列车净载重时以列数计。0表示封锁该线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Default capacity</source>
      <translation>默认能力</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>For an empty capacity, or for all lines if there is no field. Empty: unlimited.</source>
      <translation>用于能力为空的线路；没有能力字段时用于所有线路。留空则能力不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity against the line's direction, if that differs. 0 closes that direction.</source>
      <translation>与线路方向相反的能力，两个方向不同时才需指定。0表示封锁该方向。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Capacity already taken, by passenger trains for one, in the capacity field's unit.</source>
      <translation>已被旅客列车等占用的能力，单位与能力字段相同。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Multiplies capacities. Trains a day become trains a year with 365. Without train loads, trains a day of 5,000 t become tonnes a year with 1825000.</source>
      <translation>所有能力均乘以此系数。填365可将每日列数换算为每年列数。未给出列车净载重时，若每列载重5000吨，填1825000可将通过能力（列/日）换算为输送能力（吨/年）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>An expression. On lines that match it, both directions share one capacity.</source>
      <translation>表达式。符合条件的线路，两个方向共用能力。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>An expression. Lines that match it are shut, for a what-if run.</source>
      <translation>表达式。符合条件的线路将被封锁，用于情景测算。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Closed lines</source>
      <translation>封锁线路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>With both end-id fields, lines connect by their ids; without, by their geometry.</source>
      <translation>同时指定起点和终点编号字段时，线路按编号连接；否则按几何图形连接。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Without it, lines are measured on the ellipsoid.</source>
      <translation>不指定时，在椭球面上量算线路长度。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Turns the length field into km: 1.609344 for miles, 0.001 for metres.</source>
      <translation>将里程字段换算为公里：英里为1.609344，米为0.001。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Cost field</source>
      <translation>费用字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>The cost of one tonne on the line. Empty: its length.</source>
      <translation>每吨货物通过该线路的费用。留空则取其里程。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Backward cost field</source>
      <translation>反向费用字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>The cost against the line's direction. With it, a cost below 0 shuts its direction.</source>
      <translation>逆线路方向的费用。选择此字段后，小于0的费用表示该方向不能通行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Lines connect at any vertex they share. A loose end also joins a line this near.</source>
      <translation>线路在任何公共顶点处相连。悬挂端点也会与此距离内的线路相连。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Makes a junction of every crossing, bridges too. Only where lines connect by geometry.</source>
      <translation>将所有交叉处都视为接轨点，立体交叉也不例外。仅在线路按几何图形连接时有效。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Direction field</source>
      <translation>方向字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Marks one-way lines. Forward is as drawn, or from the from-node to the to-node.</source>
      <translation>用于标明单向线路。正向是指绘制方向，或由起点到终点的方向。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>A value of the direction field.</source>
      <translation>方向字段的一个取值。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Default direction</source>
      <translation>默认方向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>For lines whose direction field has none of these values.</source>
      <translation>用于方向字段不是上述任何取值的线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Forward direction</source>
      <translation>正向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Backward direction</source>
      <translation>反向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Both directions</source>
      <translation>双向</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Points, polygons for zones, or a table with longitude and latitude. Not needed if the demand names the lines' end ids.</source>
      <translation>点、表示区域的面，或带有经纬度的表格。如果需求使用线路的端点编号，则无需提供。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Station id field</source>
      <translation>车站编号字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>A station whose id is an end id is that node. Others join the nearest line.</source>
      <translation>编号与某个端点编号相同的车站即为该节点，其余车站接入最近的线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Station name field</source>
      <translation>站名字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Names label the outputs, and the demand may use them in place of ids.</source>
      <translation>站名用于标注输出结果；需求中也可以用站名代替编号。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>A station further than this from every line is off the network, and has no path.</source>
      <translation>距所有线路都超过此距离的车站不接入路网，也就没有径路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>A station also starts and ends freight on tracks that are up to this much further from it than the nearest, such as the other half of a double track. 0: the nearest alone.</source>
      <translation>比最近的线路远出不超过此距离的线路（如双线的另一条正线），也可供该站发到货物。0表示只接入最近的线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>With it, the demand names zones, and each uses whichever of its stations is best. For a station in several zones, put semicolons between them.</source>
      <translation>选择后，需求按小区给出，每个小区使用其最合适的车站。一个车站属于多个小区时，请用分号分隔。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Zone field</source>
      <translation>小区字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/network.py" />
      <source>Give both {one} and {other}, or neither.</source>
      <translation>{one}和{other}须同时指定，或都不指定。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>A row for each commodity of the demand, with the column commodity and any of: train_t (tonnes in a train), empty (empty trains for each loaded one), cost_factor, empty_cost, barred (an expression for the lines that it may not use), and group (what maps and reports show it as).</source>
      <translation>需求中的每个品类一行，须有commodity列，还可有以下各列：train_t（列车净载重，吨）、empty（每列重车对应的空车列数）、cost_factor（费用系数）、empty_cost（空车费用系数）、barred（禁行线路的表达式）和group（品类组，地图和报告按组显示）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Net tonnes in a loaded train, where the commodities table gives none. With train loads, the capacities of lines and yards are in trains.</source>
      <translation>每列重车的货物净重，用于品类表中未给出该值的品类。给出列车净载重后，线路和站场的能力以列数计。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Train load (t)</source>
      <translation>列车净载重（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Empty trains sent back for each loaded one, where the commodities table gives none. They take capacity, and pay half the lines' cost.</source>
      <translation>每列重车对应的回送空车列数，用于品类表中未给出该值的品类。空车占用能力，并按线路费用的一半计费。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Empty return</source>
      <translation>空车回送系数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Freight that must go by way of given stations. The columns are origin (empty for every origin), destination, via (stations between semicolons) and perhaps commodity.</source>
      <translation>必须经由指定车站的车流。各列为origin（发站，留空表示所有发站）、destination（到站）、via（经由站，以分号分隔），还可有commodity（品类）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Mandated routes</source>
      <translation>指定径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Each line's gauge or owner. 1000;1600 is a line of both, and an empty value fits all. Freight stays on one system unless it can transfer.</source>
      <translation>各线路的轨距或所属企业。1000;1600表示同属两个系统，空值表示适用于所有系统。除非可以换装，货物只在一个系统内运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>System field</source>
      <translation>线路系统字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Of a tonne that changes system at a node. Empty: no transfers, except at stations with a transfer cost of their own.</source>
      <translation>每吨货物在节点转入另一线路系统的费用。留空则不允许换装，但单独设有换装费用的车站除外。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>The stations' own transfer costs. Each replaces the general one at its station.</source>
      <translation>各车站单独的换装费用，在该站取代统一的换装费用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Of a tonne that turns too sharply at a node to run through. Empty: turns are free.</source>
      <translation>在节点转角过大、无法直通时，每吨货物的费用。留空则不计折角费用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Reversal cost</source>
      <translation>折角费用</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>0 is straight on, and 180 is back.</source>
      <translation>0为直行，180为原路折返。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Through cost field</source>
      <translation>中转费用字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>The cost of a tonne that passes through the station, transfers included.</source>
      <translation>每吨货物经由该站中转的费用，换装的货物也计入。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Through capacity field</source>
      <translation>中转能力字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>What may pass through the station, in the unit of the lines' capacity and multiplied by the same factor. Empty values: no limit.</source>
      <translation>可经由该站中转的上限，单位与线路能力相同，并乘以同一换算系数。空值表示不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>Terminal capacity field</source>
      <translation>货场能力字段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/railway.py" />
      <source>The most tonnes that the station loads plus unloads. Empty values: no limit.</source>
      <translation>该站装车量与卸车量之和的上限（吨）。空值表示不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/recording.py" />
      <source>Made on {date} with RFFA {version} in QGIS {qgis}.</source>
      <translation>由RFFA {version}（QGIS {qgis}）生成于{date}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>The plan file that “Assign rail freight” saved.</source>
      <translation>“铁路车流分配”保存的方案文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Station ids or names, separated by semicolons. Empty: all.</source>
      <translation>车站编号或站名，以分号分隔。留空表示全部。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Their names, separated by semicolons. Empty: all.</source>
      <translation>品类名称，以分号分隔。留空表示全部。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Polygons in any CRS. Only the destinations inside them are kept.</source>
      <translation>多边形图层，坐标参照系不限。只保留位于其中的到站。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/saved_plan.py" />
      <source>Region of the destinations</source>
      <translation>到站所在区域</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>A file that an earlier run saved. It gives every input that is left empty or at its default here.</source>
      <translation>先前运行所保存的文件。此处留空或取默认值的输入均取自该文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>Settings file</source>
      <translation>设置文件</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>RFFA settings (*.json)</source>
      <translation>RFFA设置文件 (*.json)</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>From the settings file: {names}.</source>
      <translation>取自设置文件：{names}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>{settings}: the settings file's value is used, as a default or an empty value does not replace it. To change that, edit the file.</source>
      <translation>{settings}：默认值或空值不会取代设置文件中的值，因此仍采用文件中的值。如需更改，请编辑该文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>The settings' layers are read as saved, without the unsaved edits in {names}.</source>
      <translation>设置中的图层按已保存的内容读取，不含{names}中未保存的编辑。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>Choose {parameter}, or a settings file that has them.</source>
      <translation>请选择{parameter}，或选择含有该项的设置文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>In the settings file “{file}”: {reason}</source>
      <translation>设置文件“{file}”：{reason}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>It cannot be read: {reason}.</source>
      <translation>无法读取：{reason}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>It is not JSON: {reason}.</source>
      <translation>不是JSON格式：{reason}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>It has no “inputs”. Choose a file that SETTINGS_OUTPUT saved.</source>
      <translation>其中没有“inputs”。请选择由SETTINGS_OUTPUT保存的文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>There is no parameter {names}.</source>
      <translation>没有参数{names}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>Did you mean {names}?</source>
      <translation>是否应为{names}？</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>{parameter} cannot be {value}.</source>
      <translation>{parameter}不能为{value}。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>{parameter} was a temporary layer, or another that settings cannot hold. Save that as a file, and choose it again.</source>
      <translation>{parameter}是临时图层，或是设置无法保存的其他图层。请将其保存为文件，再重新选择。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>{parameter} is “{source}”. Settings may name only a file or a database's table, with at most a filter that compares fields. Export the layer, or choose it for this run.</source>
      <translation>{parameter}为“{source}”。设置中只能指定文件或数据库表，至多附带比较字段的筛选条件。请导出该图层，或在本次运行中直接选择它。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_file.py" />
      <source>{parameter} is “{path}”, which does not exist. Has it been moved?</source>
      <translation>{parameter}为“{path}”，但该文件不存在。是否已被移动？</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_output.py" />
      <source>This run's inputs, to choose as the settings file of another run. Its paths are relative, so a folder that holds it and the data can be moved.</source>
      <translation>本次运行的输入，可在其他运行中选作设置文件。其中使用相对路径，因此存放该文件和数据的文件夹可以整体移动。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_output.py" />
      <source>Settings</source>
      <translation>设置</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_output.py" />
      <source>{parameter} is temporary, so the saved settings cannot give it again. Save it as a file, and run with that.</source>
      <translation>{parameter}是临时数据，保存的设置无法再次提供它。请将其保存为文件，再用该文件运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_output.py" />
      <source>{parameter} is left out of the saved settings, which can name only a file or a database's table, with at most a filter that compares fields. Export it, and run with that.</source>
      <translation>{parameter}未写入保存的设置：设置中只能指定文件或数据库表，至多附带比较字段的筛选条件。请将其导出，再用导出的文件运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/settings_output.py" />
      <source>The saved settings give {parameter} as it is stored: without a selection, unsaved edits, joined or virtual fields, or a CRS set in the project. To keep those, export it, and run with that.</source>
      <translation>保存的设置按存储时的原样提供{parameter}，不含要素选择、未保存的编辑、连接字段、虚拟字段以及在工程中指定的坐标参照系。如需保留这些内容，请将其导出，再用导出的文件运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>The paper's annealing (Lin 2018)</source>
      <translation>原论文模拟退火法（Lin 2018）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>The address of a Dask scheduler, like tcp://host:8786. Empty: this computer.</source>
      <translation>Dask调度器的地址，如tcp://host:8786。留空则使用本机。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Cluster's scheduler</source>
      <translation>集群调度器</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>{settings}: no effect with this method.</source>
      <translation>{settings}：对此方法不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>{settings}: no effect where demand is left unserved.</source>
      <translation>{settings}：允许需求不被满足时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>{settings}: no effect without a detour ratio.</source>
      <translation>{settings}：没有绕行率时不起作用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>When capacity runs out</source>
      <translation>能力不足时</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Overload shows where capacity lacks; unserved demand shows what can be carried.</source>
      <translation>超负荷可显示哪里能力不足；未满足的需求可显示实际能运多少。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Allow overload, at a penalty</source>
      <translation>允许超负荷，但计入惩罚</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Leave demand unserved</source>
      <translation>允许部分需求不满足</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Penalty for a tonne of overload</source>
      <translation>超负荷惩罚系数（每吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>In the unit of cost: 600 presumes km. It is charged on every arc, so a corridor drawn in ten pieces pays ten times.</source>
      <translation>单位与费用相同：600是按费用以公里计而设的。惩罚按每个有向区段分别计算，因此分成十段绘制的通道会被计罚十次。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Greatest detour ratio</source>
      <translation>最大绕行率</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Bans next stations that start a longer detour. 0: no limit. Empty: 1.4 in the paper's annealing, and else no limit. A limit can leave overload that could be avoided.</source>
      <translation>若经某个前方站的绕行率超过此值，则禁止选用该站。0表示不限。留空时，原论文模拟退火法取1.4，其他方法不限。限制绕行率可能留下本可避免的超负荷。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Detour ratio compares</source>
      <translation>绕行率的比较范围</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Whether the stretch that a detour shares with the shortest path counts.</source>
      <translation>绕行径路与最短径路重合的部分是否计入。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>The parts that differ (Eq. 34)</source>
      <translation>仅不重合的部分（式34）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Whole paths (Eq. 33)</source>
      <translation>整条径路（式33）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Method</source>
      <translation>求解方法</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>The first is fastest and best. The others are for comparison.</source>
      <translation>第一种方法最快，结果也最好。其余方法供对比使用。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Price-guided annealing</source>
      <translation>价格引导模拟退火法</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Shortest paths</source>
      <translation>最短径路法</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Start from plan</source>
      <translation>初始方案</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>An earlier plan, for a quick what-if that changes few routes.</source>
      <translation>以已有方案为起点，可快速完成情景测算，且径路变动较少。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Random seed</source>
      <translation>随机种子</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>One seed gives one plan, unless the time limit ends the run.</source>
      <translation>种子相同则方案相同，除非运行因时间限制而提前结束。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Returns the best plan so far. Empty or 0: none.</source>
      <translation>到时返回目前最好的方案。留空或0表示不限。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Target gap</source>
      <translation>目标间隙</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>A fraction: 0.001 is 0.1%. Price-guided annealing stops there, or when the gap stalls.</source>
      <translation>以小数表示：0.001即0.1%。最优性间隙达到此值或不再缩小时，价格引导模拟退火法即停止。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Initial temperature</source>
      <translation>初始温度</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Empty: hot enough to accept nine in ten typical uphill moves.</source>
      <translation>留空则自动取值，使一般的劣化解约有九成被接受。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Final temperature</source>
      <translation>终止温度</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>The run also ends once the energy stops moving.</source>
      <translation>能量不再变化时，运行也会结束。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Steps of statistical cooling (n)</source>
      <translation>统计降温的步数（n）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>After this many temperatures, cooling is geometric.</source>
      <translation>降温达到此步数后，改用等比降温。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Statistical cooling (δ)</source>
      <translation>统计降温参数（δ）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Larger values cool faster.</source>
      <translation>取值越大，降温越快。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Geometric cooling (α)</source>
      <translation>等比降温系数（α）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Below 1. Values nearer to 1 cool more slowly.</source>
      <translation>须小于1。越接近1，降温越慢。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Neighbours generated in a chain</source>
      <translation>每条马尔可夫链生成的邻域解数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>As a multiple of the number of neighbours that a plan has.</source>
      <translation>以一个方案的邻域解总数的倍数表示。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/parameters/solver.py" />
      <source>Neighbours accepted in a chain</source>
      <translation>每条马尔可夫链接受的邻域解数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/provider.py" />
      <source>Rail freight (RFFA)</source>
      <translation>铁路货运（RFFA）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/annotations.py" />
      <source>average haul</source>
      <translation>平均运距</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/annotations.py" />
      <source>{number} t</source>
      <translation>{number}吨</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/annotations.py" />
      <source>{number} Mt</source>
      <translation>{number}Mt</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/annotations.py" />
      <source>{number} kt</source>
      <translation>{number}kt</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/annotations.py" />
      <source>{number} km</source>
      <translation>{number}公里</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/apply.py" />
      <source>Table</source>
      <translation>表格</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Empty wagons</source>
      <translation>空车</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Tonnes in each direction</source>
      <translation>单方向运量（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>Loaded wagons</source>
      <translation>重车</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>Other commodities ({count})</source>
      <translation>其他品类（{count}个）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>of them are {commodity}</source>
      <translation>{commodity}占周转量的比重</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>of the wagon space runs empty</source>
      <translation>空车走行占比（按载重能力计）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/commodities.py" />
      <source>Rail freight by commodity</source>
      <translation>分品类铁路货流图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>No change</source>
      <translation>无变化</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Change in tonnes, each direction</source>
      <translation>单方向运量变化（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Against the base plan</source>
      <translation>与基准方案相比</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Comparison</source>
      <translation>方案对比</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>tonne-km against the base plan</source>
      <translation>周转量较基准方案增减（吨公里）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>the largest gain on one link</source>
      <translation>单个区段的最大增量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>the largest loss on one link</source>
      <translation>单个区段的最大减量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/comparison.py" />
      <source>Change in rail freight flows</source>
      <translation>铁路货流变化图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/components.py" />
      <source>Piece {number}</source>
      <translation>子网{number}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/components.py" />
      <source>Smaller pieces</source>
      <translation>更小的子网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/components.py" />
      <source>Pieces</source>
      <translation>子网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/components.py" />
      <source>Connected pieces</source>
      <translation>连通子网</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Trains in each direction</source>
      <translation>单方向列数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Carrying freight</source>
      <translation>有运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Volume</source>
      <translation>运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Only empty trains</source>
      <translation>仅有空车</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Empties, or oncoming freight</source>
      <translation>空车或对向货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>None</source>
      <translation>无</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Price of a train path</source>
      <translation>每条运行线的影子价格</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Price of a tonne of capacity</source>
      <translation>每吨能力的影子价格</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Link prices</source>
      <translation>区段影子价格</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Over {high}</source>
      <translation>{high}以上</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Up to {low}</source>
      <translation>{low}及以下</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>No freight</source>
      <translation>无运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>on the busiest link, one way</source>
      <translation>最大区段运量（单方向）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>full or overloaded, counting each way</source>
      <translation>饱和或超负荷里程（上下行分计）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>{number} trains</source>
      <translation>{number}列</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Rail freight flows</source>
      <translation>铁路货流图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/flows.py" />
      <source>Band width shows trains, empties included. Each direction is drawn on its right-hand side.</source>
      <translation>带宽表示列数（含空车）。各方向绘于其运行方向的右侧。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/kind.py" />
      <source>Band width shows tonnes. Each direction is drawn on its right-hand side.</source>
      <translation>带宽表示运量。各方向的货流绘于其运行方向的右侧。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>No cost</source>
      <translation>无损失</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Not valued in time</source>
      <translation>未及评估</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>If it is lost</source>
      <translation>中断后</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>the cost of the worst loss</source>
      <translation>最大的中断损失</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>no longer carried, at the most</source>
      <translation>无法运出（最多）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>of {count} cut freight off</source>
      <translation>项使货物无路可走（共{count}项）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>The costliest to lose</source>
      <translation>中断损失最大者</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Size grows with the cost of losing each alone. The worst are numbered.</source>
      <translation>单独中断的损失越大，符号越大。损失最大者标有序号。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/losses.py" />
      <source>Losses that have a cost but no geometry to draw: {count}.</source>
      <translation>有损失但没有几何图形可绘制的中断：{count}项。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>On a detour</source>
      <translation>绕行径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>On a shortest path</source>
      <translation>最短径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>Paths</source>
      <translation>径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>shipments drawn</source>
      <translation>图中车流支数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>carried by them</source>
      <translation>这些车流的运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>of those tonnes take a detour</source>
      <translation>其中绕行运量的比重</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>Rail freight from origin to destination</source>
      <translation>铁路货物发到流向图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>A band for each shipment. Its width shows tonnes.</source>
      <translation>每支车流一条色带，带宽表示运量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/paths.py" />
      <source>Shipments that have no geometry to draw: {count}.</source>
      <translation>没有几何图形可绘制的车流：{count}支。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Not chosen, but useful</source>
      <translation>未入选，但有效益</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/projects.py" />
      <source>of the {count} projects are chosen</source>
      <translation>个项目入选（共{count}个）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Chosen, and what each saves</source>
      <translation>入选项目及各自的节省额</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/projects.py" />
      <source>The set of upgrades and new lines that was found to save most.</source>
      <translation>所找到的节省费用最多的扩能改造和新线组合。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/projects.py" />
      <source>Projects that have no geometry to draw: {count}.</source>
      <translation>没有几何图形可绘制的项目：{count}个。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>The selected link</source>
      <translation>所选区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Before and after it</source>
      <translation>其前后的区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Freight on</source>
      <translation>货流所在区段</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>The selected shipments</source>
      <translation>所选车流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>The selected station</source>
      <translation>所选车站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Freight</source>
      <translation>货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Selected station</source>
      <translation>所选车站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>in the selected shipments</source>
      <translation>所选车流的运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>on the selected link</source>
      <translation>所选区段的运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>on the busiest selected link</source>
      <translation>所选区段中的最大运量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Rail freight at {names}</source>
      <translation>{names}的铁路货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Rail freight through {names}</source>
      <translation>经由{names}的铁路货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/select_link.py" />
      <source>Where it comes from and where it goes. Band width shows tonnes.</source>
      <translation>货流的来源与去向。带宽表示运量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Tonnes loaded and unloaded</source>
      <translation>装卸量（吨）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Mostly loads</source>
      <translation>以装车为主</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Mostly unloads</source>
      <translation>以卸车为主</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Overloaded terminal</source>
      <translation>货场超负荷</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Full terminal</source>
      <translation>货场饱和</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Handles no freight</source>
      <translation>无装卸作业</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Overloaded yard</source>
      <translation>站场超负荷</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Full yard</source>
      <translation>站场饱和</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Change of gauge or owner</source>
      <translation>轨距或企业分界</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>loaded</source>
      <translation>装车量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>transferred between gauges or owners</source>
      <translation>不同轨距或企业间的换装量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>yards and terminals full or overloaded</source>
      <translation>饱和或超负荷的站场和货场数</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Rail freight at the stations</source>
      <translation>车站货运作业量图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>A circle's area shows the tonnes loaded and unloaded.</source>
      <translation>圆的面积表示装卸量。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/stations.py" />
      <source>Stations that handle freight but have no position: {count}.</source>
      <translation>有{count}个车站有作业量，但没有位置。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>{commodity} empties</source>
      <translation>{commodity}空车</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>{station}: {commodity}</source>
      <translation>{station}：{commodity}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Freight bound for</source>
      <translation>货流的到站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Other trees</source>
      <translation>其他树形径路</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Other destinations</source>
      <translation>其他到站</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>delivered</source>
      <translation>到达量</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Rail freight bound for {names}</source>
      <translation>发往{names}的铁路货流</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/trees.py" />
      <source>Stripe width shows tonnes. Each direction is drawn on its right-hand side.</source>
      <translation>色带宽度表示运量。各方向的货流绘于其运行方向的右侧。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>Against the counts</source>
      <translation>与实测值相比</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>r² without suspects, before and after the fit</source>
      <translation>校准前后剔除可疑值后的r²</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>the same, on corridors left out of the fit</source>
      <translation>同上，未参与校准的通道</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>typical error on a link (RMSE)</source>
      <translation>区段的典型误差（RMSE）</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>Modelled rail freight against counts</source>
      <translation>铁路货流模型值与实测值对照图</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/results/validation.py" />
      <source>Band width shows the difference. Only lines with a count are drawn.</source>
      <translation>带宽表示差值。仅绘出有实测值的线路。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>Install Python 3.12, such as 3.12.10 from python.org, and run this again with “Python to build on” empty.</source>
      <translation>请安装Python 3.12（例如python.org的3.12.10），将“基础Python”留空后重新运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>Preparing the solver for this computer…</source>
      <translation>正在为本机准备求解器…</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>Trying “{python}” instead.</source>
      <translation>改为尝试“{python}”。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>QGIS's Python was not found in “{folder}”.</source>
      <translation>在“{folder}”中未找到QGIS的Python。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>“{python}” does not start as Python 3.9 or later.</source>
      <translation>“{python}”无法作为Python 3.9或更高版本启动。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>Checking that this Python can load downloaded packages…</source>
      <translation>正在检查此Python能否加载下载的软件包…</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>“{python}” cannot load downloaded packages; the log has the system's reason.</source>
      <translation>“{python}”无法加载下载的软件包；系统给出的原因见日志。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/installer.py" />
      <source>The solver could not be installed, and nothing has changed. {reason}</source>
      <translation>求解器安装失败，未作任何更改。{reason}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/interpreter.py" />
      <source>The solver is out of date, and has to be installed again.</source>
      <translation>求解器已过期，需要重新安装。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/interpreter.py" />
      <source>QGIS's Python has changed, so the solver has to be installed again.</source>
      <translation>QGIS的Python已变更，需要重新安装求解器。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/interpreter.py" />
      <source>The solver is not installed yet.</source>
      <translation>尚未安装求解器。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/interpreter.py" />
      <source>That Python is named by RFFA_PYTHON, or under Settings ▸ Options ▸ Processing ▸ Providers ▸ Rail freight (RFFA). Correct the name, or remove it.</source>
      <translation>该Python由RFFA_PYTHON指定，或在“设置 ▸ 选项 ▸ 数据处理 ▸ 数据源 ▸ 铁路货运（RFFA）”中指定。请更正或清除该设置。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/interpreter.py" />
      <source>In the Processing toolbox, run Rail freight (RFFA) ▸ 1. Get started ▸ Install the solver (rffa:installsolver).</source>
      <translation>请在数据处理工具箱中运行“铁路货运（RFFA） ▸ 1. 入门 ▸ 安装求解器”（rffa:installsolver）。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/package_source.py" />
      <source>The mirror “{address}” is no web address. It must start with https://.</source>
      <translation>镜像源“{address}”不是网址，网址必须以https://开头。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/package_source.py" />
      <source>There are no wheels (*.whl) in the folder “{folder}”.</source>
      <translation>文件夹“{folder}”中没有安装包 (*.whl)。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>Fetching the solver's packages, about 150 MB…</source>
      <translation>正在获取求解器的软件包，约150 MB…</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>There is no “{package}” for this Python, so {kind} files cannot be read.</source>
      <translation>没有适用于此Python的“{package}”，因此无法读取{kind}文件。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>QGIS's Python has no pip, and none could be fetched. Give a folder of wheels that includes pip's own, or ask your administrator to install python3-pip.</source>
      <translation>QGIS的Python没有pip，也未能获取。请指定含有pip安装包的离线安装包文件夹，或请管理员安装python3-pip。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>QGIS's Python has no pip. Fetching the system's, for this install only.</source>
      <translation>QGIS的Python没有pip。正在获取系统提供的pip，仅用于本次安装。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>pip says: {words}</source>
      <translation>pip的输出：{words}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The disk is full. The solver needs 1 GB to install.</source>
      <translation>磁盘已满。安装求解器需要1 GB空间。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>pip cannot use a SOCKS proxy. Choose an HTTP proxy under Settings ▸ Options ▸ Network, or give a folder of wheels.</source>
      <translation>pip无法使用SOCKS代理。请在“设置 ▸ 选项 ▸ 网络”中选择HTTP代理，或指定离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The proxy cannot be reached, or it refuses. Check it under Settings ▸ Options ▸ Network, or give a folder of wheels.</source>
      <translation>无法连接代理，或代理拒绝了请求。请在“设置 ▸ 选项 ▸ 网络”中检查代理，或指定离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>No trusted connection could be made, which is common behind a company's firewall. Give your company's mirror, or a folder of wheels.</source>
      <translation>无法建立受信任的连接，这在单位防火墙内很常见。请指定本单位的镜像源，或离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The download server has a fault, or refuses. Try again later, or give a mirror or a folder of wheels.</source>
      <translation>下载服务器出现故障或拒绝访问。请稍后重试，或指定镜像源或离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The download server cannot be reached. Check the connection, and the proxy under Settings ▸ Options ▸ Network; or give a mirror or a folder of wheels.</source>
      <translation>无法连接下载服务器。请检查网络连接以及“设置 ▸ 选项 ▸ 网络”中的代理，或指定镜像源或离线安装包文件夹。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The mirror has no “{package}” for Python {version} on {system}. Check its address, which usually ends in /simple, and its login.</source>
      <translation>镜像源中没有适用于{system}上Python {version}的“{package}”。请检查其网址（通常以/simple结尾）和登录信息。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>The folder has no wheel of “{package}” for Python {version} on {system}.</source>
      <translation>文件夹中没有适用于{system}上Python {version}的“{package}”安装包。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/pip.py" />
      <source>No “{package}” was found for Python {version} on {system}. A mirror may have it.</source>
      <translation>未找到适用于{system}上Python {version}的“{package}”。镜像源中可能有此软件包。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>The solver's Python, “{python}”, cannot be started: {reason}. {remedy}</source>
      <translation>无法启动求解器所用的Python“{python}”：{reason}。{remedy}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>The solver needs the package “{package}”, which “{python}” lacks. {remedy}</source>
      <translation>求解器需要软件包“{package}”，但“{python}”中没有安装。{remedy}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>it was killed, perhaps for lack of memory</source>
      <translation>进程被终止，可能是因为内存不足</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>The solver stopped without a result (exit code {code}): {reason}</source>
      <translation>求解器已停止，未返回结果（退出码{code}）：{reason}</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>Its install may be damaged.</source>
      <translation>求解器的安装可能已损坏。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/runtime/worker_client.py" />
      <source>Its compiled code may be damaged, and will be made anew. Run again.</source>
      <translation>其编译代码可能已损坏，将重新生成。请再次运行。</translation>
    </message>
    <message>
      <location filename="../rffa_qgis/translation.py" />
      <source>The translation in {path} cannot be read. Install the plugin again.</source>
      <translation>无法读取翻译文件{path}。请重新安装插件。</translation>
    </message>
  </context>
</TS>
