// The explanatory note on forms 2 and 2a. Its content is data: see planplot/note/pdf.py.
// Elements and pieces of formulas are named by their classes in note/pages.py and note/typeset.py.

#let note = json(bytes(sys.inputs.note))
#let size = note.page
#let measuring = "measured" in sys.inputs // then only the heights of those elements are asked for
#let indent = size.indent * 1mm
#let picture(svg, width) = image(bytes(svg), format: "svg", width: width)

// Formulas

#let letters(runs) = {
  let done = ()
  for (characters, style) in runs {
    if style == "prime" {
      let marks = math.primes(characters.replace("″", "′′").clusters().len())
      done.push(if done == () { marks } else { math.attach(done.pop(), tr: marks) })
    } else if style == "sloped" {
      done.push(math.italic([#symbol(characters)]))
    } else {
      done.push(math.class("normal", math.upright(characters)))
    }
  }
  done.join()
}

#let lettered(base, sub, sup, bar) = {
  math.attach(if bar { math.accent(letters(base), "\u{0304}") } else { [#letters(base)] }, br: letters(sub), tr: letters(sup))
}

#let formula(pieces) = {
  let remark(spans) = spans.map(span => if type(span) == str { math.upright(span) } else { formula((span,)) }).join()
  for (kind, ..parts) in pieces {
    if kind == "Symbol" {
      lettered(..parts)
    } else if kind in ("Word", "Number") {
      math.class("normal", math.upright(parts.first()))
    } else if kind == "Operator" {
      let sign = parts.first()
      if sign == "·" { math.dot.op } else { [#symbol(sign)] }
    } else if kind == "StackedFraction" {
      math.frac(..parts.map(part => math.display(formula(part))))
    } else if kind == "Superscripted" {
      math.attach(formula(parts.first()), tr: formula(parts.last()))
    } else if kind == "Root" {
      math.sqrt(formula(parts.first()))
    } else if kind == "Bracketed" {
      let (body, fences) = parts
      if fences == "||" { math.abs(formula(body)) } else { $(#formula(body))$ }
    } else if kind == "Underlined" {
      let (body, lines, spans) = parts
      let term = range(lines).fold(formula(body), (term, _) => math.underline(term))
      math.attach(math.limits(term), b: remark(spans))
    } else if kind == "Braced" {
      math.cases(gap: 0.8em, ..parts.first().map(row => math.display(formula(row))))
    } else {
      panic("unknown piece of a formula: " + kind)
    }
  }
}

// A line may break beside a symbol only where there is a space.
#let rich(spans) = for (k, span) in spans.enumerate() {
  let before = if k == 0 { " " } else { spans.at(k - 1) }
  let spaced = (type(before) == str and before.ends-with(" ")) or (type(span) == str and span.starts-with(" "))
  if not spaced { sym.wj }
  if type(span) == str { span } else { box(math.equation(formula((span,)))) }
}

// Pages

#let frames = note.at("frames", default: ()).map(frame => image(bytes(frame.picture), format: "pdf", width: 210mm))

#let counted(value, x, y, zoom) = {
  let digits = str(value).clusters().map(digit => note.digits.at(int(digit)))
  let at = x - zoom * digits.map(digit => digit.advance).sum() / 2
  for digit in digits {
    place(top + left, dx: (at - zoom) * 1mm, dy: (y - 2.25 * zoom) * 1mm, picture(digit.picture, digit.width * zoom * 1mm))
    at += zoom * digit.advance
  }
}

#set document(title: note.title, author: note.author, date: none)
#set text(font: ("Libertinus Serif", "New Computer Modern", "New Computer Modern Math"), size: size.text_size * 1pt, lang: note.language)
// All blocks are one `gap` apart, and any more room is their own inset. So their heights add up.
#let gap = (size.line_pitch - 0.658 * size.text_size) * 1pt // 0.658 is the height of the font's capitals
#set par(justify: true, leading: gap, spacing: gap)
#set block(spacing: gap)
#show math.equation: set text(font: ("New Computer Modern Math", "New Computer Modern"), size: size.formula_size / size.text_size * 1em)
#set page(
  paper: "a4",
  margin: (left: size.left * 1mm, right: size.right * 1mm, top: size.top * 1mm, bottom: size.bottom * 1mm),
  background: if not measuring { context {
    let values = (number: here().page(), count: counter(page).final().first())
    let form = calc.min(values.number, 3) - 1
    place(top + left, frames.at(form))
    for (key, cell) in note.frames.at(form).counters { counted(values.at(key), ..cell) }
  } },
)
#show regex("\\S{1,6}/\\S{1,6}|\\d+–\\d+"): box // a unit is not broken at its stroke, nor a pair 1–2 at its dash
#show regex("\\S{40,}"): word => word.text.clusters().join(sym.zws) // may be longer than a line
#show heading: it => block(spacing: gap, inset: (top: if it.level == 1 { 14pt } else { 7pt }, bottom: 5pt), width: 100%, sticky: true, {
  set text(size: size.text_size * 1pt, hyphenate: false)
  set par(justify: false)
  it.body
})

// Elements

#let centred-title(words) = align(center, heading(upper(words), outlined: false, bookmarked: true))

#let title(number, spans, level, new-page) = {
  if new-page { pagebreak(weak: true) }
  let mark = [#metadata(none)<title>]
  if number == "" { centred-title(rich(spans) + mark) } else { heading(level: level)[#h(indent)#number #rich(spans)#mark] }
}

#let prose(spans, keep-with-next, _) = block(width: 100%, sticky: keep-with-next, par(h(indent) + rich(spans)))

#let meaning(spans) = block(width: 100%, par(rich(spans)))

#let display(lines, number, keep-with-next, is-wide) = block(width: 100%, inset: (y: 1.5pt), sticky: keep-with-next, breakable: false, {
  let room = (size.text_width - if number == "" { 0 } else { size.number_room }) * 1mm
  let fitted(line) = {
    let whole = box(math.equation(block: true, formula(line)))
    if not is-wide { return whole }
    context {
      let width = measure(whole).width
      if width > room { scale(room / width * 100%, reflow: true, box(width: width, whole)) } else { whole }
    }
  }
  grid(
    columns: (room, 1fr),
    align: (center + horizon, right + horizon),
    row-gutter: 0.8em,
    ..lines.enumerate(start: 1).map(((k, line)) => (fitted(line), if k == lines.len() { number })).flatten(),
  )
})

#let numbered-table(serial, caption, continued, rows, widths, left-aligned, type-size, shifts, breakable) = {
  let first-row = label("table-" + str(serial))
  let cell(spans, shift) = text(size: type-size * 1pt, {
    let blank = box(width: 0.93em * calc.abs(shift)) // this font's digits are narrower than half an em
    if shift > 0 { box(blank + rich(spans)) } else if shift < 0 { box(rich(spans) + blank) } else { rich(spans) }
  })
  let cells = rows.join().zip(shifts.join()).map(parts => cell(..parts))
  set par(justify: false, leading: 0.45em)
  block(inset: (y: 6pt), breakable: breakable, {
    table(
      columns: (..widths.map(width => width * 1mm), 0mm),
      align: (x, y) => horizon + if y > 1 and left-aligned.at(x, default: false) { left } else { center },
      inset: (x: size.cell_padding * 1mm, y: (size.row_height * 1mm - 0.658 * type-size * 1pt) / 2),
      stroke: 0.2mm,
      table.header(
        table.cell(colspan: widths.len() + 1, stroke: none, align: left, inset: (x: 0mm, top: 0mm), context {
          rich(if not measuring and here().page() > locate(first-row).page() { continued } else { caption })
        }),
        ..cells.slice(0, widths.len()),
      ),
      ..cells.slice(widths.len()).enumerate().map(((k, body)) => table.cell(x: calc.rem(k, widths.len()), y: 2 + calc.quo(k, widths.len()), breakable: false, {
        if k == 0 [#metadata(none)#first-row]
        body
      })),
      // A cell of no width ties the last two rows, so that neither stands alone on a page.
      ..if rows.len() > 2 { (table.cell(x: widths.len(), y: rows.len() - 1, rowspan: 2, breakable: false, inset: 0mm)[],) },
    )
  })
}

#let plate(svg, width, caption) = block(width: 100%, inset: (top: 4pt, bottom: 7pt), breakable: false, {
  set align(center)
  set par(justify: false)
  block(below: 10pt, picture(svg, width * 1mm))
  par(rich(caption))
})

#let contents(words) = {
  centred-title(words)
  let titles = note.elements.filter(element => element.first() == "Title")
  context for (k, (_, number, spans, level, _)) in titles.enumerate() {
    if level > size.listed_levels { continue }
    let target = if measuring { here() } else { query(<title>).map(mark => mark.location()).at(k, default: here()) }
    let line = [#if number != "" [#number ]#rich(spans) #box(width: 1fr, repeat(gap: 0.2em)[.]) #target.page()]
    block(inset: (left: (level - 1) * 6mm), link(target, par(justify: false, line)))
  }
}

#let serials = if measuring { json(bytes(sys.inputs.measured)) } else { range(note.elements.len()) }
#let elements = serials.map(serial => {
  let (kind, ..parts) = note.elements.at(serial)
  let setters = (
    Title: title,
    Prose: prose,
    SymbolDefinition: meaning,
    FormulaLines: display,
    TableBand: numbered-table.with(serial),
    PageFigure: plate,
    Contents: contents,
    PageBreak: pagebreak.with(weak: true),
  )
  setters.at(kind)(..parts)
})

#if measuring {
  context [#metadata(elements.map(element => (measure(element, width: size.text_width * 1mm).height + gap).mm()))<heights>]
} else {
  // The title page. However long its lines are, it stays one page.
  block(height: 100%, width: 100%, breakable: false, {
    set par(justify: false)
    for line in note.cover {
      v(line.gap * 1fr)
      let words = text(size: line.size * 1pt, weight: if line.bold { "bold" } else { "regular" }, line.text)
      if line.aside { pad(left: 55%, words) } else { align(center, words) }
    }
  })
  pagebreak()
  // Form 2 is taller than form 2a.
  place(bottom, float: true, clearance: 0mm, block(height: (size.first_bottom - size.bottom) * 1mm))
  elements.join()
}
