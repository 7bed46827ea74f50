// The paper, what stands around the text, and the pages before it.
#import "blocks.typ": *
#import "part.typ": is-rehearsal

#let bare-page = page.with(header: none, footer: none)
// Where pages face each other, what follows a cover or a title page is on the right.
#let leaf(..arguments) = {
  bare-page(..arguments)
  if facing { bare-page[] }
}
#let cover(picture) = leaf(margin: 0pt, picture)

#let first-page(contact, length) = {
  set par(leading: 0.2em, first-line-indent: 0pt)
  block(height: 38%, below: 0pt, grid(columns: (1fr, auto), contact, length))
}

#let title-line(field, body) = {
  let is-typed = opening == "manuscript"
  if field == "Title" {
    show title: block(width: 100%, below: size * 1.4, heading-text(title-size, body))
    title("")
  } else if is-typed {
    block(spacing: leading, body)
  } else if field == "Subtitle" {
    block(below: 1.5em, text(size: 1.3em, fill: colours.muted, body))
  } else if field == "Author" {
    block(above: if opening == "page" { 3em } else { 1em }, below: 0.6em, text(size: if bookish { 1.15em } else { 1em }, body))
  } else {
    let scale = if field == "Thanks" { 0.85 } else { 0.95 }
    block(above: if field == "Affiliation" { 0.6em } else { 1em }, below: 0.6em, text(size: scale * 1em, fill: colours.muted, body))
  }
}

#let title-block(fields, ..bodies) = {
  let lines = fields.zip(bodies.pos())
  let summary = if fields.last() == "Abstract" { lines.pop().last() }
  let top = ragged({
    set align(center) if bookish or opening != "block"
    for (field, body) in lines { title-line(field, body) }
  })
  let summary = if summary != none {
    set par(first-line-indent: 0pt)
    block(width: 100%, above: 2em, inset: (x: if bookish { 2.5em } else { 0em }), text(size: 0.94em, summary + parbreak()))
  }
  if opening == "page" and lines.len() > 0 { return leaf(v(22%) + top + v(1fr) + summary) }
  top + summary
  if bookish { v(2.4em, weak: true) } else {
    block(above: 1.5em, below: 2.2em, line(length: 100%, stroke: 0.6pt + colours.rule))
  }
}

#let running(title) = context {
  let number = here().page()
  if number == 1 { return }
  if running-head == "manuscript" { return align(right, title + str(number)) }
  let before = query(selector(<chapter>).before(here())).at(-1, default: none)
  let next = query(selector(<chapter>).after(here())).at(0, default: none)
  let opens-here = next != none and next.location().page() == number
  if opens-here and new-page { return }
  let chapter = if opens-here { next.value } else if before != none { before.value }
  set par(first-line-indent: 0pt, justify: false)
  set text(size: size * 0.82, fill: colours.muted, hyphenate: false)
  if facing {
    align(center, emph(if calc.even(number) and title != "" or chapter == none { title } else { chapter }))
  } else {
    [#title#h(1fr)#chapter]
  }
}

#let setup(title: "", author: "", keywords: "", subject: "", lang: "en", region: none, dir: ltr, head: "", body) = {
  let some(value) = if value == "" { () } else { value }
  set document(title: title, author: some(author), keywords: some(keywords), description: if subject != "" { subject })
  let (top, right, bottom, left) = margins
  set page(
    width: paper.at(0),
    height: paper.at(1),
    margin: (top: top, bottom: bottom) + if facing { (inside: left, outside: right) } else { (left: left, right: right) },
    header: if running-head != "none" { running(head) },
    footer: if running-head != "manuscript" {
      context align(center, text(size: size * 0.85, fill: colours.muted, str(here().page())))
    },
  )
  set text(
    font: text-face,
    size: size,
    fill: colours.text,
    lang: lang,
    region: region,
    dir: dir,
    top-edge: 0.75em,
    bottom-edge: -0.25em,
    // Inter and JetBrains Mono would join signs such as -> and hide what was typed.
    features: (calt: 0) + if not composes { (ccmp: 0) },
  )
  set par(
    justify: justify,
    leading: leading,
    spacing: leading + spacing * 0.8,
    first-line-indent: (amount: indent, all: opening == "manuscript"),
  )
  show: it => {
    set block(spacing: gap)
    it
  }
  set list(marker: ([•], [–], [·]))
  set footnote.entry(separator: line(length: 25%, stroke: 0.5pt + colours.muted), gap: 0.55em, indent: 0em)
  show footnote.entry: set par(leading: calc.min(leading, 0.35em), spacing: 0.6em, first-line-indent: 0pt)
  show quote: set block(spacing: gap)
  show quote: it => if bookish { block(width: 100%, inset: (x: 1.5em), it.body) } else {
    beside(colours.rule, text(fill: colours.muted, it.body))
  }
  if is-rehearsal { body.children.slice(calc.quo(body.children.len(), 2)).join() } else { body }
}
