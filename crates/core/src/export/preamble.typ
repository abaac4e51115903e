// Needs no package, and no font but Typst's own.
#set page(paper: "a4", margin: 18mm, numbering: "1")
#set text(size: 10pt)

#let code(body) = {
  set text(font: ("DejaVu Sans Mono", "New Computer Modern Math"), size: 8pt, ligatures: false)
  set text(top-edge: 1.05em, bottom-edge: -0.4em)
  set par(leading: 0pt)
  // These are too small to tell from → and : in a monospaced cell.
  show "⇒": set text(font: "New Computer Modern Math")
  show "⦂": it => box(width: 0.602em, align(center, scale(130%, it)))
  body
}
#let indent(cells) = h(cells * 0.602em)
#let row(..parts) = box(parts.pos().map(part => [#part]).join())
#let rows(..all) = stack(..all.pos())

// What is wider than the page is scaled down to it.
#let fit(body) = layout(page => {
  let width = measure(body).width
  let whole = box(width: width, body)
  if width > page.width { scale(page.width / width * 100%, reflow: true, whole) } else { whole }
})
#let lines(above: 1.2em, ..all) = block(above: above, below: 0pt, breakable: all.pos().len() > 12,
  code(stack(..all.pos().map(fit))))

// A judgement under its premises. With no label there is no bar.
#let infer(label, conclusion, ..premises) = (label: label, conclusion: conclusion, premises: premises.pos())

// The bar spans the conclusions of the premises, not the trees above them.
#let arrange(node) = {
  let (gap, room) = (1.6em.to-absolute(), if node.label == none { 0pt } else { 0.4em.to-absolute() })
  let premises = node.premises.map(arrange)
  let span = premises.map(premise => premise.width + gap).sum(default: gap) - gap
  let (from, to) = if premises == () { (0pt, 0pt) } else {
    (premises.first().from, span - premises.last().width + premises.last().to)
  }
  let (own, label) = (measure(node.conclusion), measure([#node.label]))
  let length = calc.max(own.width, to - from)
  let start = (from + to - length) / 2
  let shift = calc.max(0pt, -start)
  let (start, above) = (start + shift, calc.max(0pt, ..premises.map(premise => premise.height)))
  let from = start + (length - own.width) / 2
  let width = calc.max(shift + span, start + length + room + label.width)
  let height = above + room + own.height
  let body = box(width: width, height: height, {
    let x = shift
    for premise in premises {
      place(dx: x, dy: above - premise.height, premise.body)
      x += premise.width + gap
    }
    if node.label != none {
      place(dx: start, dy: above + room / 2, line(length: length, stroke: 0.45pt))
      place(dx: start + length + room, dy: above + (room - label.height) / 2, box(width: label.width, node.label))
    }
    place(dx: from, dy: above + room, box(width: own.width, node.conclusion))
  })
  (body: body, width: width, height: height, from: from, to: from + own.width)
}
#let tree(name: none, root) = block(above: 1.6em, below: 0pt, width: 100%, breakable: false, code({
  if name != none { block(below: 0.3em, [#name:]) }
  align(center, fit(align(left, context arrange(root).body)))
}))
