import { EmptyStackException } from '../lang/exceptions.js';
import { ArrayList } from './array-list.js';
import { type Enumeration, enumerationOver } from './enumeration.js';
import { requireElements } from './queue.js';

/** A list that also has the older method names of `java.util.Vector`. */
export class Vector<E> extends ArrayList<E> {
  /** The same as `add`. */
  addElement(element: E): void {
    this.add(element);
  }

  /** The elements, one by one. */
  elements(): Enumeration<E> {
    return enumerationOver(this.iterator());
  }

  /** The same as `get`. */
  elementAt(index: number): E {
    return this.get(index);
  }

  /** Puts an element before the one at an index. */
  insertElementAt(element: E, index: number): void {
    this.add(index, element);
  }

  /** Replaces the element at an index. */
  setElementAt(element: E, index: number): void {
    this.set(index, element);
  }

  /** The same as `remove`. */
  removeElement(value: unknown): boolean {
    return this.remove(value);
  }

  /** The same as `removeAt`. */
  removeElementAt(index: number): void {
    this.removeAt(index);
  }

  /** The same as `clear`. */
  removeAllElements(): void {
    this.clear();
  }

  /** The first element. Throws a NoSuchElementException if there is none. */
  firstElement(): E {
    return requireElements(this).get(0);
  }

  /** The last element. Throws a NoSuchElementException if there is none. */
  lastElement(): E {
    return requireElements(this).get(this.size() - 1);
  }
}

/** A list whose last element is the top of a stack, like `java.util.Stack`. */
export class Stack<E> extends Vector<E> {
  /** Puts an element on top, and returns it. */
  push(element: E): E {
    this.add(element);
    return element;
  }

  /** The top. Throws an EmptyStackException if there is none. */
  peek(): E {
    if (this.isEmpty()) throw new EmptyStackException();
    return this.lastElement();
  }

  /** Removes the top. Throws an EmptyStackException if there is none. */
  pop(): E {
    this.peek();
    return this.removeAt(this.size() - 1);
  }

  /** The same as `isEmpty`. */
  empty(): boolean {
    return this.isEmpty();
  }

  /** Returns the value's distance from the top, where the top is 1, or -1 if it isn't in the stack. */
  search(value: unknown): number {
    const index = this.lastIndexOf(value);
    return index < 0 ? -1 : this.size() - index;
  }
}
