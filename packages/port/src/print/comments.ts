// Carries the comments and the empty lines of a Java file over, each comment once, by where it stands.
import { joinLines } from '../lower/syntax.js';
import type { Comment, Span, Unit } from '../parse/tree.js';
import { toTsdoc } from './tsdoc.js';

const textOf = ({ text }: Comment): string => (/^\/\*\*[^*/]/.test(text) ? toTsdoc(text) : text);

export class Comments {
  readonly #taken = new Set<Comment>();
  readonly #reserved = new Map<Span, string>();

  constructor(private readonly unit: Unit) {}

  /** The comments that begin in a part of the file and have not been written yet. */
  #peek(start: number, end: number): Comment[] {
    const { comments } = this.unit;
    let [low, high] = [0, comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (comments[middle].start < start) low = middle + 1;
      else high = middle;
    }
    while (high < comments.length && comments[high].start < end) high++;
    return comments.slice(low, high).filter((comment) => !this.#taken.has(comment));
  }

  take(start: number, end: number): Comment[] {
    const comments = this.#peek(start, end);
    for (const comment of comments) this.#taken.add(comment);
    return comments;
  }

  takeText(start: number, end: number): string {
    return this.take(start, end).map(textOf).join('\n');
  }

  /** The comment that ends the line on which something ends. */
  trailingText(end: number): string {
    const [gap] = /^[ \t;,{]*/.exec(this.unit.source.slice(end, end + 200))!;
    const [comment] = this.#peek(end + gap.length, end + gap.length + 1);
    const endsLine = comment && /^[ \t]*(\n|$)/.test(this.unit.source.slice(comment.end, comment.end + 200));
    return endsLine || comment?.text.startsWith('//') ? this.takeText(comment.start, comment.start + 1) : '';
  }

  /** Sets aside the comments right above something that is written elsewhere, and with `isDropped` those in it. */
  reserve(node: Span, isDropped = false): void {
    const { source } = this.unit;
    const startsLine = ({ start }: Comment): boolean =>
      source.slice(source.lastIndexOf('\n', start) + 1, start).trim() === '';
    let { start } = node;
    for (const comment of this.#peek(0, start).reverse()) {
      if (source.slice(comment.end, start).trim() !== '' || !startsLine(comment)) break;
      start = comment.start;
    }
    if (!this.#reserved.has(node)) this.#reserved.set(node, this.takeText(start, isDropped ? node.end : node.start));
  }

  reserved(node: Span): string {
    return this.#reserved.get(node) ?? '';
  }

  #hasEmptyLineBefore(position: number): boolean {
    return /\n[ \t]*\n[ \t]*$/.test(this.unit.source.slice(Math.max(0, position - 200), position));
  }

  /**
   * Writes a run of statements or members with the comments among them.
   * @param lower - gives undefined for one that is written elsewhere.
   * @param follow - gives what is to be added after one.
   * @param standsApart - whether one gets empty lines around it in any case.
   */
  interleave<T extends Span>(
    nodes: T[],
    start: number,
    end: number,
    lower: (node: T) => string | undefined,
    follow: (node: T) => string = () => '',
    standsApart: (node: T) => boolean = () => false,
  ): string {
    const lines: string[] = [];
    const add = (text: string, position: number): unknown =>
      lines.push((this.#hasEmptyLineBefore(position) ? '\n' : '') + text);
    let position = start;
    for (const node of nodes) {
      const first = lines.length;
      for (const comment of this.take(position, node.start)) add(textOf(comment), comment.start);
      const text = lower(node);
      position = Math.max(position, node.end);
      if (text === undefined) continue;
      const inner = this.takeText(node.start, node.end);
      const written = joinLines(inner, [text, this.trailingText(node.end)].filter(Boolean).join(' '));
      if (written) add(written, node.start);
      if (standsApart(node)) lines.push('', ...lines.splice(first), '');
      const added = follow(node);
      if (added) lines.push(`\n${added}\n`);
    }
    for (const comment of this.take(position, end)) add(textOf(comment), comment.start);
    return lines.join('\n').trim();
  }

  /** Joins arguments or elements, with the comments that stand among them. */
  joinList(nodes: Span[], texts: string[], whole: Span): string {
    if (
      nodes.length === 0 ||
      this.#peek(nodes[0].line > whole.line ? whole.start : nodes[0].start, whole.end).length === 0
    )
      return texts.join(', ');
    const parts = nodes.map((node, index) => {
      const leading = this.take(
        index > 0
          ? nodes[index - 1].end
          : this.unit.source.lastIndexOf('\n', node.start - 1) < whole.start
            ? node.start
            : whole.start,
        node.end,
      );
      const trailing = this.trailingText(node.end);
      const before = leading
        .map((comment) => (comment.text.startsWith('//') ? `\n${comment.text}\n` : `${comment.text} `))
        .join('');
      return `${before}${texts[index]}, ${trailing && `${trailing}\n`}`;
    });
    return parts.join('');
  }
}
