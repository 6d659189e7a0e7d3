/** A partition of 0, ..., size - 1 whose classes can be joined (union-find). */
export class Partition {
  private readonly parents: number[] = [];

  constructor(size: number) {
    for (let index = 0; index < size; index++) this.parents.push(index);
  }

  private leader(index: number): number {
    const { parents } = this;
    let current = index;
    while (parents[current] !== current) current = parents[current] = parents[parents[current]];
    return current;
  }

  together(a: number, b: number): boolean {
    return this.leader(a) === this.leader(b);
  }

  join(a: number, b: number): void {
    this.parents[this.leader(b)] = this.leader(a);
  }

  /** Groups the items, which stand for their indices, in order of first appearance. */
  classes<Item>(items: readonly Item[]): Item[][] {
    const byLeader = new Map<number, Item[]>();
    items.forEach((item, index) => {
      const leader = this.leader(index);
      const members = byLeader.get(leader);
      if (members === undefined) byLeader.set(leader, [item]);
      else members.push(item);
    });
    return [...byLeader.values()];
  }
}
