// What stands within a line. Recto writes theme.typ and loose.typ for each document.
#import "theme.typ": *
#import "loose.typ": is-loose

#let tones = (
  note: colours.accent,
  tip: rgb("#1a7f37"),
  important: rgb("#7a48d1"),
  warning: rgb("#9a6700"),
  caution: rgb("#c9302f"),
)

#let turn(dir, body) = text(dir: dir, body)
#let anchor(id) = [#metadata(none)#label(id)]
#let leader = box(width: 1fr, inset: (x: 0.5em), pdf.artifact(text(fill: colours.muted, weight: "regular", repeat(gap: 0.4em)[.])))

#let web(address, body) = link(address, text(fill: colours.accent, body))
#let link-to(id, body) = link(label(id), text(fill: colours.accent, body))
#let mark-to(id, body) = link(label(id), body)
#let no-link(id, body) = body
#let index-entry(id, body) = context for place in query(label(id)).map(anchor => anchor.location()) {
  link(place, [#body#leader#place.page()])
}
// Only a bookmark shows these words.
#let unseen(body) = {
  show hide: none
  hide(body)
}

#let code-text = text.with(font: code-face, size: code-scale * 1em, hyphenate: false, ligatures: false)
// Its line is as high as any other, so that cells with and without code share a baseline.
#let code = code-text.with(top-edge: 0.75em / code-scale, bottom-edge: -0.25em / code-scale)
#let code-sign(body) = box(code(body))
#let token(index, body) = text(fill: token-colours.at(index), body)
#let key(body) = box(stroke: 0.4pt + colours.muted, radius: 2pt, inset: (x: 0.25em), outset: (y: 0.05em), code(body))
#let marked = highlight.with(fill: rgb("#fff0a8"), top-edge: 0.85em, bottom-edge: -0.3em)
#let inserted(body) = text(fill: tones.tip, underline(body))
#let deleted(body) = text(fill: tones.caution, strike(body))
#let comment(body) = text(fill: tones.warning, size: 0.9em, style: "italic")[ \[#body\]]
#let unresolved(body) = text(fill: tones.caution, body)
#let placeholder(body) = text(fill: colours.muted, size: 0.9em)[\[#body\]]
#let section-number(body) = body + h(0.4em)

// Inter has no small capitals of its own.
#let small-capitals(body) = if text-face.first() != "Inter" { smallcaps(body) } else {
  show regex("\p{Ll}+"): letters => text(size: 0.8em, tracking: 0.03em, upper(letters))
  body
}

// The box reaches `above` and `below` the baseline, and the drawing may stand out of it.
#let formula(drawing, width, above, below, ascent) = box(
  width: width,
  height: above + below,
  baseline: below,
  place(top + left, dy: above - ascent, drawing),
)

#let tick(done) = box(
  width: 0.8em,
  height: 0.8em,
  baseline: 0.08em,
  radius: 0.15em,
  stroke: 0.06em + colours.muted,
  if done {
    place(top + left, curve(
      stroke: (paint: colours.accent, thickness: 0.11em, cap: "round", join: "round"),
      curve.move((0.18em, 0.42em)),
      curve.line((0.34em, 0.6em)),
      curve.line((0.63em, 0.2em)),
    ))
  },
)

// A paragraph with the first marks of these notes.
#let noted(numbers, body) = if numbers.any(is-loose) { text(costs: (widow: 0%, orphan: 0%), body) } else { body }

// A note that is first used in another has its mark there.
#let note(number, has-mark, body) = {
  show footnote: it => if has-mark { it } else { box() }
  footnote(numbering: _ => str(number), body)
}
