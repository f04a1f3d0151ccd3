// Raw pointers that index like arrays. They have no length and no checks: TypeScript allocates and sizes them.

@unmanaged
export class F64s {
  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }
  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }
  /** Entries index and index + 1. */
  @inline pair(index: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>index) << 3));
  }
  @inline setPair(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>index) << 3), value);
  }
  /** The array that begins at `index`. */
  @inline from(index: i32): F64s {
    return changetype<F64s>(changetype<usize>(this) + ((<usize>index) << 3));
  }
  @inline get present(): bool {
    return changetype<usize>(this) !== 0;
  }
}

@unmanaged
export class I32s {
  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }
  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }
  @inline from(index: i32): I32s {
    return changetype<I32s>(changetype<usize>(this) + ((<usize>index) << 2));
  }
  @inline get present(): bool {
    return changetype<usize>(this) !== 0;
  }
}

@unmanaged
export class I64s {
  @inline @operator('[]') get(index: i32): i64 {
    return load<i64>(changetype<usize>(this) + ((<usize>index) << 3));
  }
  @inline @operator('[]=') set(index: i32, value: i64): void {
    store<i64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }
}

/** May be left undefined by the caller; test with `present`. */
export type OptionalF64s = F64s;
export type OptionalI32s = I32s;
