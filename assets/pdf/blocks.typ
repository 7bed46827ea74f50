// Headings, lists, boxes, tables and figures.
#import "inlines.typ": *

// Between two lines, and around whatever is not a paragraph.
#let leading = line-height - 1em
#let gap = leading + if bookish { calc.max(spacing, calc.min(0.6em, 1.6em - leading * 1.5)) } else { spacing * 0.8 }
#let ragged(body) = {
  set par(justify: false, first-line-indent: 0pt)
  body
}
#let heading-text(scale, body) = ragged(text(
  font: heading-face,
  size: size * scale,
  weight: if bold-headings { "bold" } else { "regular" },
  hyphenate: false,
  {
    set par(leading: calc.max(0.25em, leading - 0.7em * calc.min(1, (scale - 1) * 3)))
    body
  },
))

#let leading-block = block.with(sticky: true, width: 100%)

// The running head shows `short`, and the contents and the bookmarks show `copy`.
#let head(level, role, id, side, short, may-break, copy, body) = {
  let opens-page = role == "chapter" and new-page or role == "title" and opening == "page"
  let is-centred = level <= centred or role == "title" and bookish
  let scale = heading-sizes.at(level - 1)
  if role == "chapter" and new-page { pagebreak(weak: true) }
  if role == "chapter" [#metadata(short)<chapter>]
  show heading: {
    set text(size: size)
    leading-block(
      breakable: may-break,
      above: leading + 0.5em + scale * 0.9em,
      below: leading + if opens-page or role == "title" { 1.6em } else if leading < 0.8em { 0.45em } else { 0em },
      inset: (top: if opens-page { drop } else { 0pt }),
      align(if side != auto { side } else if is-centred { center } else { start }, heading-text(scale, {
        set text(style: "italic") if not bold-headings and scale < 1.25
        body
      })),
    )
  }
  [#heading(level: level, outlined: role != "aside", copy)#if id != none { label(id) }]
}

#let contents(top, last, is-flat, stands-alone, title) = {
  if stands-alone [#pagebreak(weak: true)#metadata(title)<chapter>]
  let scale = calc.min(heading-sizes.first(), 1.45)
  block(sticky: true, width: 100%, above: gap * 2, below: gap * 1.3, {
    align(if centred > 0 { center } else { start }, heading-text(scale, title))
  })
  show outline.entry: it => {
    let (depth, place) = (it.level - top, it.element.location())
    let stands-out = depth == 0 and not is-flat
    set text(weight: "bold") if stands-out
    set par(hanging-indent: 1.5em)
    block(inset: (left: depth * 1.3em), above: leading + if stands-out { 0.5em } else { 0.1em }, below: leading, {
      link(place, ragged[#it.element.body#leader#place.page()])
    })
  }
  outline(title: none, target: selector.or(..range(top, last + 1).map(level => heading.where(level: level))))
  if not stands-alone {
    v(gap * 2, weak: true)
  } else if facing {
    // The text starts on the right, after a bare page if need be.
    set page(header: none, footer: none)
    pagebreak(weak: true, to: "odd")
  } else {
    pagebreak(weak: true)
  }
}

#let index(body) = block(width: 100%, above: gap * 2, below: gap * 2, ragged(body))
#let aligned(side, body) = align(side, ragged(body))
#let verse(body) = block(width: 100%, spacing: if bookish { gap } else { leading + spacing * 0.8 }, {
  set par(first-line-indent: 0pt)
  body + parbreak()
})
#let works(body) = {
  set par(first-line-indent: 0pt, hanging-indent: 1.6em, spacing: gap, justify: false)
  block(width: 100%, body)
}

#let rule() = block(width: 100%, above: gap * 1.5, below: gap * 1.5, align(center, {
  if scene-break != "" { scene-break } else {
    line(length: 100%, stroke: 0.6pt + colours.rule)
  }
}))

// A bar and an indent on the side that the lines start on.
#let beside(paint, body) = context {
  set par(first-line-indent: (amount: indent, all: false))
  let side = if text.dir == rtl { "right" } else { "left" }
  block(
    width: 100%,
    stroke: if paint != none { ((side): 2pt + paint) },
    inset: ((side): if paint == none { 1.6em } else { 1.1em }),
    outset: (y: 0.25em),
    body,
  )
}
#let quotation(body) = quote(block: true, body)
#let callout(kind, body) = beside(tones.at(kind), body)
#let box-title(kind, is-alert, body) = block(sticky: true, below: leading + 0.1em, ragged(text(
  weight: "bold",
  size: if is-alert { 0.95em } else { 0.88em },
  fill: if is-alert { tones.at(kind) } else { colours.muted },
  body,
)))
#let term(body) = block(sticky: true, below: leading + 0.1em, ragged(strong(body)))
#let definition(body) = block(above: leading + 0.1em, beside(none, body))

#let items(make, tight, ..arguments) = {
  let between = leading + if tight { 0.15em } else { calc.max(spacing * 0.6, 0.4em) }
  set par(first-line-indent: 0pt, spacing: between)
  block(width: 100%, {
    // What an item holds stands as close together as the items do.
    set block(spacing: if tight { between } else { gap })
    make(tight: false, spacing: between, indent: 0.5em, body-indent: 0.6em, ..arguments)
  })
}
#let bullets = items.with(list)
#let numbers(tight, start, pattern, ..bodies) = items(enum, tight, start: start, numbering: pattern, ..bodies)
#let tasks(tight, ticks, ..bodies) = {
  let marker(number) = if ticks.at(number - 1) == none [•] else { tick(ticks.at(number - 1)) }
  items(enum, tight, numbering: marker, ..bodies)
}

#let code-block(scale, is-short, body) = {
  show raw: block(width: 100%, fill: colours.panel, radius: 3pt, inset: 0.8em, breakable: not is-short, spacing: gap, {
    set text(size: scale * 1em, dir: ltr, fill: colours.text, style: "normal", overhang: false)
    set par(justify: false, linebreaks: "simple", first-line-indent: 0pt, leading: 0.45em, spacing: 0.45em)
    align(left, code-text(body))
  })
  // This undoes the size that Typst gives to code.
  show raw: set text(size: 1.25em)
  // The show rule is all that is seen of this, but it tags the block as code.
  raw(block: true, "")
}
#let wrapped(body) = {
  set par(hanging-indent: 2.4em)
  body
}

#let caption-text(body) = ragged(text(size: 0.9em, {
  set par(leading: calc.min(leading, 0.45em))
  body
}))
#let picture-figure(body, ..caption) = block(width: 100%, spacing: gap * 1.4, {
  let caption = caption.pos().at(0, default: none)
  align(center, block(sticky: caption != none, ragged(body)))
  if caption != none { align(center, block(above: 0.9em, inset: (x: 4%), caption-text(caption))) }
})
#let displayed(drawing) = block(width: 100%, spacing: calc.max(gap, 0.9em), align(center, drawing))

#let sideways(body) = {
  set page(flipped: true)
  body
}
#let table-caption(may-break, body) = leading-block(breakable: may-break, above: gap * 1.4, below: 0.7em, inset: (x: 4%), {
  align(center, caption-text(body))
})
#let caption-below(may-break, body) = block(width: 100%, breakable: may-break, above: 0pt, below: gap * 1.4, {
  align(center, caption-text(body))
})
// A short table stays on one page, with its caption.
#let whole(body) = block(width: 100%, breakable: false, above: gap * 1.2, below: gap * 1.4, body)
#let cell((x, y, across, down), side, is-head, may-break, body) = table.cell(
  x: x,
  y: y,
  colspan: across,
  rowspan: down,
  align: if side == auto { start } else { side },
  breakable: may-break,
  if is-head { strong(body) } else { body },
)
// `ends` has the row after each section, and `heads` is how many of the cells are in the head.
#let rows(columns, between, scale, heads, ends, has-caption, repeats, ..cells) = {
  let cells = cells.pos()
  set align(center) if has-caption or bookish
  block(above: if has-caption { 0.7em } else { gap * 1.2 }, below: gap * 1.4, ragged({
    set text(size: scale * 1em, hyphenate: true, costs: (hyphenation: 400%))
    set par(leading: calc.min(leading, 0.4em), spacing: 0.8em)
    table(
      columns: columns,
      inset: (x: between / 2, y: 0.45em),
      stroke: (_, y) => (
        top: if y == 0 { 0.8pt + colours.text } else if y in ends { 0.5pt + colours.text } else { 0.3pt + colours.rule },
        bottom: if y + 1 == ends.last() { 0.8pt + colours.text } else if y + 1 in ends { 0.5pt + colours.text },
      ),
      ..if heads > 0 { (table.header(repeat: repeats, ..cells.slice(0, heads)),) },
      ..cells.slice(heads),
    )
  }))
}
