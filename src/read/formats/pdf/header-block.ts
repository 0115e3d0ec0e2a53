import { byBaseline, type Row, type Run, rowsOf } from "./geometry.ts";

const FIELDS = "number|notice (?:no\\.?|number)|date|subject|relates to|name and surname|designation";
/** The header of early 2015 has no colons. */
const FIELD_LABEL = new RegExp(`^(?:${FIELDS}) ?(?::|$)`, "i");
const BARE_LABEL = new RegExp(`^(?:(?:${FIELDS}) ?:?|[a-z][a-z .&/-]{1,30}:)$`, "i");
const ANY_LABEL = /^[a-z][a-z .&/-]{1,30}:(?: |$)/i;
const ONE_LINE_FIELD = /^(?:number|notice|date)/i;
const MARKET = /^[☒☐]|^X(?: |$)|(?:market|derivatives)$/i;
const CONTACT = /\+\d\d|www\.|\.co\.za|\btel\b|private bag|\bp\.? ?o\.? box|stock exchange|exchange square/i;

/** A header has a few dozen cells. A page with more than this around its labels is something else. */
const MOST_CELLS = 150;

/** A page cut around its header. The header's paragraphs are in reading order; the rest is still to be laid out. */
export interface HeaderSplit {
  before: Run[];
  paragraphs: Row[][];
  after: Run[];
}

interface Field {
  label: Run;
  values: Run[];
}

/**
 * Reading a header across the page would put a letterhead inside a value, and the top of a list before a label that is
 * centred beside it. So it is read a field at a time, after whatever stands beside it.
 */
export function splitHeader(cells: Run[]): HeaderSplit | null {
  const known = cells.filter(({ text }) => FIELD_LABEL.test(text)).sort(byBaseline);
  if (known.length < 2 || !known.some(({ text }) => /^(?:number|notice|relates|subject)/i.test(text))) return null;
  const zone = zoneOf(cells, firstOfEach(known));
  if (zone.length > MOST_CELLS) return null;

  const labels = zone.filter((cell) => isLabel(cell, known, zone));
  const isInside = insideTest(labels, zone);
  const beside = zone.filter((cell) => !labels.includes(cell) && !isInside(cell));
  const fields = fieldsOf(
    labels,
    zone.filter((cell) => !labels.includes(cell) && !beside.includes(cell)),
  );
  const inZone = new Set(zone);
  const rest = cells.filter((cell) => !inZone.has(cell));
  const top = (known[0] as Run).baseline;
  return {
    before: rest.filter(({ baseline }) => baseline < top),
    paragraphs: [rowsOf(beside), ...fields.map(fieldRows)],
    after: rest.filter(({ baseline }) => baseline >= top),
  };
}

/** A label that comes again, or far below the others, belongs to the body. */
function firstOfEach(known: Run[]): Run[] {
  const name = ({ text }: Run) => text.slice(0, 4).toLowerCase();
  const labels: Run[] = [];
  for (const label of known) {
    const last = labels.at(-1);
    if (last && label.baseline - last.baseline > 20 * last.size) break;
    if (!labels.some((earlier) => name(earlier) === name(label))) labels.push(label);
  }
  return labels;
}

/** From the first label to the last, and on while lines keep clear of the labels' column. */
function zoneOf(cells: Run[], labels: Run[]): Run[] {
  const [first, last] = [labels[0] as Run, labels.at(-1) as Run];
  let bottom = last.baseline + 0.75 * last.size;
  const below = rowsOf(cells.filter(({ baseline }) => baseline > bottom));
  const body = below.find((row) => row.some((cell) => cell.left < last.left + last.size && cell.right > last.left));
  for (const row of below) {
    // The top of a second column also keeps clear, but is drawn after the start of the first.
    const isSecondColumn = body !== undefined && last.order < body[0].order && body[0].order < row[0].order;
    if (row === body || isSecondColumn || row[0].baseline - bottom > 1.8 * last.size) break;
    bottom = row[0].baseline + 0.3 * row[0].size;
  }
  return cells.filter(({ baseline }) => baseline >= first.baseline - 0.75 * first.size && baseline <= bottom);
}

const isAligned = (a: Run, b: Run) => Math.abs(a.left - b.left) < 0.5 * a.size;
const isLevel = (a: Run, b: Run, within = 0.75) => Math.abs(a.baseline - b.baseline) <= within * a.size;

/** Besides the known labels, others in line with them: `Division`, `Tel:`. */
function isLabel(cell: Run, known: Run[], zone: Run[]): boolean {
  if (known.includes(cell)) return true;
  const inLine = known.filter((label) => isAligned(label, cell) || Math.abs(label.right - cell.right) < 1);
  if (inLine.length === 0 || MARKET.test(cell.text)) return false;
  if (ANY_LABEL.test(cell.text)) return true;
  const value = nextOnLine(cell, zone);
  const isValueColumn = (label: Run) => value && isAligned(value, nextOnLine(label, zone) ?? label);
  return (
    cell.text.length < 25 &&
    value !== undefined &&
    !isLetterhead(value, zone, [...known, cell]) &&
    inLine.some(isValueColumn)
  );
}

function nextOnLine(cell: Run, zone: Run[]): Run | undefined {
  return zone.filter((other) => other.left >= cell.right && isLevel(cell, other)).sort((a, b) => a.left - b.left)[0];
}

/** Whether the cell is in a column that has an address or a telephone number with no label of its own. */
function isLetterhead(cell: Run, zone: Run[], labels: Run[]): boolean {
  const column = zone.filter((other) => isAligned(cell, other) || Math.abs(cell.right - other.right) < 1);
  const isLabelled = (other: Run) =>
    labels.some((label) => isLevel(label, other) && /^(?:tel|fax|e-?mail|web|sub|des)/i.test(label.text));
  const isNoticeNumber = ({ text }: Run) => /^[A-Z]?\d+[A-Z]?(?:\/\d{4})?$/.test(text);
  return !column.some(isNoticeNumber) && column.some((other) => CONTACT.test(other.text) && !isLabelled(other));
}

/** A cell is part of the header if it starts under a label or a value, or names a market. */
function insideTest(labels: Run[], zone: Run[]): (cell: Run) => boolean {
  const values = labels
    .filter(({ text }) => BARE_LABEL.test(text) || !ANY_LABEL.test(text))
    .flatMap((label) => nextOnLine(label, zone) ?? [])
    .filter((value) => !isLetterhead(value, zone, labels));
  const anchors = [...labels, ...values];
  const leftEdge = Math.min(...labels.map(({ left }) => left));
  const startsUnder = (cell: Run, anchor: Run) =>
    cell.left > anchor.left - anchor.size && cell.left < anchor.left + 3 * anchor.size;
  // The hanging indent of `Subject: ...` where label and value are one cell.
  const hangsFrom = (cell: Run, label: Run) =>
    cell.left > label.left && cell.left < Math.min(label.right, label.left + 12 * label.size);
  const strays = zone.filter(
    (cell) =>
      !MARKET.test(cell.text) &&
      (cell.right < leftEdge ||
        !(anchors.some((anchor) => startsUnder(cell, anchor)) || labels.some((label) => hangsFrom(cell, label)))),
  );
  // One stray cell level with a label is more likely the end of its value, after a tab, than a letterhead.
  const isTail = (cell: Run) =>
    strays.length === 1 && cell.left > leftEdge && !CONTACT.test(cell.text) && !/notice/i.test(cell.text);
  return (cell) => !strays.includes(cell) || isTail(cell);
}

/** Gives each value cell to a label: first by column, where two fields share a line, then by height. */
function fieldsOf(labels: Run[], values: Run[]): Field[] {
  const fields: Field[] = rowsOf(labels)
    .flat()
    .map((label) => ({ label, values: [] }));
  const relatesTo = fields.find(({ label }) => /^relates/i.test(label.text));
  for (const cell of values.toSorted(byBaseline)) {
    const reachable = fields.filter(({ label }) => label.left < cell.left + cell.size);
    const above = reachable.findLast(({ label }) => label.baseline <= cell.baseline + 0.3 * cell.size);
    const below = reachable.find(
      ({ label }) => label.baseline > cell.baseline + 0.3 * cell.size && label.right <= cell.left,
    );
    const owner = below && (!above || isCentredOn(cell, below, above, values, labels)) ? below : above;
    ((/^[☒☐]/.test(cell.text) ? relatesTo : undefined) ?? owner ?? fields[0])?.values.push(cell);
  }
  return fields;
}

/** Whether a cell between two labels is the top half of the lower one's value, and not the end of the upper one's. */
function isCentredOn(cell: Run, lower: Field, upper: Field, values: Run[], labels: Run[]): boolean {
  if (lower.values.length > 0) return true;
  if (isLevel(upper.label, cell, 0.3)) return false;
  const mirrored = (label: Run, run: Run) => 2 * label.baseline - run.baseline;
  const [upperTop] = upper.values;
  const isUpperCentred = upperTop !== undefined && upperTop.baseline < upper.label.baseline - 0.3 * cell.size;
  if (isUpperCentred && cell.baseline <= mirrored(upper.label, upperTop) + 0.4 * cell.size) return false;

  const mirror = values.find(({ baseline }) => Math.abs(baseline - mirrored(lower.label, cell)) < 0.4 * cell.size);
  const isHanging = BARE_LABEL.test(lower.label.text) && !values.some((value) => isLevel(lower.label, value, 0.3));
  if (isHanging && isLevel(lower.label, cell, 0.9)) return true;
  const passesLabel =
    mirror &&
    labels.some(
      ({ baseline }) => baseline > lower.label.baseline + cell.size / 2 && baseline < mirror.baseline + cell.size / 2,
    );
  if (!mirror || passesLabel) return false;
  const hasValue = upper.values.length > 0 || !BARE_LABEL.test(upper.label.text);
  const startsList = /^relates/i.test(lower.label.text) && MARKET.test(cell.text);
  return isUpperCentred || isHanging || startsList || (hasValue && ONE_LINE_FIELD.test(upper.label.text));
}

/** The first line of a value goes beside its label, unless it was printed under it. */
function fieldRows({ label, values }: Field): Row[] {
  const [first, ...rest] = rowsOf(values);
  if (!first) return [[label]];
  const isBeside = first[0].left >= label.right && (BARE_LABEL.test(label.text) || isLevel(label, first[0]));
  return isBeside ? [[label, ...first], ...rest] : [[label], first, ...rest];
}
