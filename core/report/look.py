"""The reports' colours, which stay apart for colour-blind readers, and their style sheet."""

from string import Template

INK, GREY, PALE_GREY = "#1d2733", "#7d8794", "#c3c9d1"
PALE_BLUE, BLUE, DEEP_BLUE = "#9cc3de", "#5596c6", "#1f5a96"
ORANGE, RED, GREEN = "#f29a1f", "#a50f3c", "#14936f"

STYLE_SHEET = Template("""
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { max-width: 900px; margin: 0 auto; padding: 32px 20px; color: $ink; background: #fff;
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word }
h1 { margin: 0 0 .5em; font-size: 1.9em; line-height: 1.2 }
h2 { margin: 2em 0 .5em; padding-bottom: .2em; border-bottom: 1px solid $pale_grey;
  font-size: 1.25em }
p { margin: .6em 0 }
.lead { font-size: 1.12em }
.note { color: #56616e; font-size: .88em }
.caution { padding: .5em .9em; border-left: 4px solid #e69f00; background: #fdf6e6 }
.figures { display: flex; flex-wrap: wrap; gap: 10px; margin: 1.2em 0 }
.figures div { flex: 1 1 8em; padding: .6em .9em; background: $panel; font-size: .88em }
.figures b { display: block; font-size: 1.6em; white-space: nowrap }
.table { margin: .8em 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .88em }
th, td { padding: .3em .6em; border-bottom: 1px solid #e3e7ec; text-align: left }
th { border-color: $grey; vertical-align: bottom }
td { vertical-align: top }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number { white-space: nowrap }
code { overflow-wrap: anywhere }
pre { padding: .8em; background: $panel; font-size: .78em; white-space: pre-wrap;
  overflow-wrap: anywhere }
figure { margin: 1em 0 }
svg { display: block; width: 100%; font-size: 13px; fill: $ink }
.map svg { background: $land }
.map path, .curve { fill: none; stroke-linecap: round; stroke-linejoin: round }
.name { stroke: $land; stroke-width: 3px; stroke-linejoin: round; paint-order: stroke }
.badge { fill: #fff; font-size: 11px; font-weight: bold; text-anchor: middle }
figcaption { display: flex; flex-wrap: wrap; gap: .2em 1.3em; margin-top: .5em; font-size: .85em }
figcaption i { display: inline-block; width: 22px; margin-right: .45em; vertical-align: middle }
@page { margin: 16mm }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt }
  h2, h2 + p { break-after: avoid }
  figure, tr, pre, .caution, .figures { break-inside: avoid }
  .table { overflow: visible }
  .map svg { max-height: 115mm }
}
""").substitute(ink=INK, grey=GREY, pale_grey=PALE_GREY, land="#f8f9fb", panel="#f1f4f8")
