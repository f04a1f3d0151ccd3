// Approximate minimum degree ordering on a quotient graph (Amestoy, Davis and Duff, 1996).
import { I32s } from './support/arrays';
import { Pattern, QuotientGraph } from './support/records';

const VARIABLE = 0;
const ELEMENT = 1;
const GONE = 2;
const NONE = -1;

function link(graph: QuotientGraph, v: i32): i32 {
  const key = graph.degree[v] + graph.delay[v];
  const first = graph.head[key];
  graph.next[v] = first;
  graph.previous[v] = NONE;
  if (first !== NONE) graph.previous[first] = v;
  graph.head[key] = v;
  return key;
}

function unlink(graph: QuotientGraph, v: i32): void {
  const before = graph.previous[v];
  const after = graph.next[v];
  if (after !== NONE) graph.previous[after] = before;
  if (before !== NONE) graph.next[before] = after;
  else graph.head[graph.degree[v] + graph.delay[v]] = after;
}

/** Appends the unmarked variables of a list to the pool at `top`, and returns the new top. */
function collect(graph: QuotientGraph, list: I32s, length: i32, tag: i32, top: i32): i32 {
  for (let k = 0; k < length; k++) {
    const v = list[k];
    if (graph.state[v] !== VARIABLE || graph.mark[v] === tag) continue;
    graph.mark[v] = tag;
    graph.pool[top++] = v;
    unlink(graph, v);
  }
  return top;
}

/** Turns the pivot into an element that joins all its neighbours and absorbs its elements. */
function formElement(graph: QuotientGraph, pivot: i32, tag: i32, start: i32): void {
  const list = graph.pool.from(graph.start[pivot]);
  const elements = graph.elementCount[pivot];
  let top = start;
  graph.state[pivot] = ELEMENT;
  for (let k = 0; k < elements; k++) {
    const e = list[k];
    if (graph.state[e] !== ELEMENT) continue;
    top = collect(graph, graph.pool.from(graph.start[e]), graph.length[e], tag, top);
    graph.state[e] = GONE;
  }
  top = collect(graph, list.from(elements), graph.length[pivot] - elements, tag, top);
  graph.start[pivot] = start;
  graph.length[pivot] = top - start;
}

/** Finds the weight outside the new element of each element that meets it. Returns the new element's weight. */
function weighOutside(graph: QuotientGraph, members: I32s, count: i32, tag: i32): i32 {
  let total = 0;
  for (let m = 0; m < count; m++) {
    const v = members[m];
    const list = graph.pool.from(graph.start[v]);
    const weight = graph.weight[v];
    total += weight;
    for (let k = 0, end = graph.elementCount[v]; k < end; k++) {
      const e = list[k];
      graph.outside[e] = (graph.mark[e] === tag ? graph.outside[e] : graph.degree[e]) - weight;
      graph.mark[e] = tag;
    }
  }
  return total;
}

/** Drops from v's list what the new element covers, adds that element, and files v by the hash of its list. */
function prune(graph: QuotientGraph, v: i32, pivot: i32, tag: i32): void {
  const list = graph.pool.from(graph.start[v]);
  let kept = 0;
  let degree = 0;
  let hash: u32 = 0;
  for (let k = 0, end = graph.elementCount[v]; k < end; k++) {
    const e = list[k];
    if (graph.state[e] === ELEMENT && graph.outside[e] === 0) graph.state[e] = GONE;
    if (graph.state[e] !== ELEMENT) continue;
    list[kept++] = e;
    degree += graph.outside[e];
    hash += e;
  }
  const elements = kept;
  for (let k = graph.elementCount[v], end = graph.length[v]; k < end; k++) {
    const u = list[k];
    if (graph.state[u] !== VARIABLE || graph.mark[u] === tag) continue;
    list[kept++] = u;
    degree += graph.weight[u];
    hash += u;
  }
  // There is room: v has lost the pivot, or an element that the pivot absorbed.
  list[kept] = list[elements];
  list[elements] = pivot;
  graph.elementCount[v] = elements + 1;
  graph.length[v] = kept + 1;
  graph.degree[v] = min(graph.degree[v], degree);
  const bucket = <i32>(hash % <u32>graph.size);
  graph.outside[v] = bucket;
  graph.next[v] = graph.hashHead[bucket];
  graph.hashHead[bucket] = v;
}

/** Merges the variables of one hash bucket that have the same list. Returns the last tag used. */
function mergeTwins(graph: QuotientGraph, bucket: i32, tag: i32): i32 {
  for (let v = graph.hashHead[bucket]; v !== NONE; v = graph.next[v]) {
    if (graph.state[v] !== VARIABLE || graph.next[v] === NONE) continue;
    const length = graph.length[v];
    tag++;
    for (let k = 0; k < length; k++) graph.mark[graph.pool[graph.start[v] + k]] = tag;
    for (let u = graph.next[v]; u !== NONE; u = graph.next[u]) {
      let same = graph.state[u] === VARIABLE && graph.length[u] === length && graph.delay[u] === graph.delay[v];
      for (let k = 0; same && k < length; k++) same = graph.mark[graph.pool[graph.start[u] + k]] === tag;
      if (!same) continue;
      graph.state[u] = GONE;
      graph.weight[v] += graph.weight[u];
      const after = graph.twin[v];
      graph.twin[v] = graph.twin[u];
      graph.twin[u] = after;
    }
  }
  graph.hashHead[bucket] = NONE;
  return tag;
}

function initialise(A: Pattern, graph: QuotientGraph): i32 {
  let top = 0;
  for (let key = 0; key < 2 * graph.size; key++) graph.head[key] = NONE;
  for (let v = 0; v < graph.size; v++) {
    graph.start[v] = top;
    for (let at = A.starts[v]; at < A.starts[v + 1]; at++) if (A.indices[at] !== v) graph.pool[top++] = A.indices[at];
    graph.length[v] = top - graph.start[v];
    graph.degree[v] = graph.length[v];
    graph.weight[v] = 1;
    graph.twin[v] = v;
    graph.hashHead[v] = NONE;
    link(graph, v);
  }
  return top;
}

/** Orders a symmetric pattern. The graph's arrays begin as zeros, but for `delay`. Returns 0 if the pool is too small. */
export function orderByMinimumDegree(A: Pattern, graph: QuotientGraph, poolSize: i32, order: I32s): i32 {
  let top = initialise(A, graph);
  let least = 0;
  for (let done = 0, tag = 1; done < graph.size; tag++) {
    if (top + graph.size - done > poolSize) return 0;
    while (graph.head[least] === NONE) least++;
    const pivot = graph.head[least];
    unlink(graph, pivot);
    for (let k = 0, v = pivot; k < graph.weight[pivot]; k++, v = graph.twin[v]) order[done++] = v;

    formElement(graph, pivot, tag, top);
    const members = graph.pool.from(top);
    const count = graph.length[pivot];
    const weight = weighOutside(graph, members, count, tag);
    for (let m = 0; m < count; m++) prune(graph, members[m], pivot, tag);
    for (let m = 0; m < count; m++) tag = mergeTwins(graph, graph.outside[members[m]], tag);

    let kept = 0;
    for (let m = 0; m < count; m++) {
      const v = members[m];
      if (graph.state[v] !== VARIABLE) continue;
      members[kept++] = v;
      graph.degree[v] = min(graph.degree[v] + weight, graph.size - done) - graph.weight[v];
      least = min(least, link(graph, v));
    }
    graph.length[pivot] = kept;
    graph.degree[pivot] = weight;
    top += kept;
  }
  return 1;
}
