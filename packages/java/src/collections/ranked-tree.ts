interface Node<T> {
  readonly value: T;
  /** Random, and never less than a child's, which keeps the tree shallow whatever the order of insertion. */
  readonly priority: number;
  size: number;
  left: Tree<T>;
  right: Tree<T>;
}

type Tree<T> = Node<T> | null;

const sizeOf = <T>(tree: Tree<T>): number => tree?.size ?? 0;

function withChildren<T>(node: Node<T>, left: Tree<T>, right: Tree<T>): Node<T> {
  node.left = left;
  node.right = right;
  node.size = sizeOf(left) + 1 + sizeOf(right);
  return node;
}

/** The first `count` values, and the rest. */
function split<T>(tree: Tree<T>, count: number): [Tree<T>, Tree<T>] {
  if (!tree) return [null, null];
  if (count <= sizeOf(tree.left)) {
    const [first, middle] = split(tree.left, count);
    return [first, withChildren(tree, middle, tree.right)];
  }
  const [middle, rest] = split(tree.right, count - sizeOf(tree.left) - 1);
  return [withChildren(tree, tree.left, middle), rest];
}

function join<T>(first: Tree<T>, rest: Tree<T>): Tree<T> {
  if (!first || !rest) return first ?? rest;
  if (first.priority > rest.priority) return withChildren(first, first.left, join(first.right, rest));
  return withChildren(rest, join(first, rest.left), rest.right);
}

/** A sequence in which finding, inserting and removing by index take logarithmic time: a treap. */
export class RankedTree<T> {
  #root: Tree<T> = null;

  get length(): number {
    return sizeOf(this.#root);
  }

  /** The value at an index, or null. */
  at(index: number): T | null {
    let skipped = 0;
    for (let node = this.#root; node;) {
      const rank = skipped + sizeOf(node.left);
      if (rank === index) return node.value;
      if (rank < index) skipped = rank + 1;
      node = rank < index ? node.right : node.left;
    }
    return null;
  }

  /** How many values pass a test which holds for the first few and for no others. */
  countWhile(test: (value: T) => boolean): number {
    let count = 0;
    for (let node = this.#root; node;) {
      const passes = test(node.value);
      if (passes) count += sizeOf(node.left) + 1;
      node = passes ? node.right : node.left;
    }
    return count;
  }

  insert(index: number, value: T): void {
    const [first, rest] = split(this.#root, index);
    this.#root = join(join(first, { value, priority: Math.random(), size: 1, left: null, right: null }), rest);
  }

  remove(index: number, count: number): void {
    const [first, rest] = split(this.#root, index);
    this.#root = join(first, split(rest, count)[1]);
  }
}
