// Saves to disk all the state that can be reached from one object, and puts it back later.
//
// A terminal is rebuilt exactly, whatever its model, since nothing here knows what its fields mean. Objects are put
// back in place, so functions that refer to them stay right, and one that has since been collected is made again. What
// cannot be seen is not saved: a core must keep its state in properties, and not in #fields or a closure's variables.
import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { TemporaryFile } from './temporary-file.ts';

/** A place in the file. */
export interface Extent {
  readonly position: number;
  readonly length: number;
}

/** A primitive value as itself, or the number of an object or a function in an array. */
type Value = string | number | bigint | boolean | null | undefined | readonly [id: number];
type Pair = readonly [Value, Value];

type Contents =
  | ({ readonly kind: 'buffer' } & Extent)
  | {
      readonly kind: 'view';
      readonly type: Value;
      readonly buffer: Value;
      readonly offset: number;
      readonly length: number;
    }
  | { readonly kind: 'array' | 'set'; readonly items: readonly Value[] }
  | { readonly kind: 'map'; readonly pairs: readonly Pair[] }
  | { readonly kind: 'object'; readonly prototype: Value; readonly pairs: readonly Pair[] };

type ViewType = new (buffer: ArrayBuffer, offset: number, length: number) => object;

/** The enumerable properties that hold a value, and are not worked out by a getter. */
const fieldsOf = (object: object): [string, unknown][] =>
  Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([name, field]) =>
    field.enumerable && 'value' in field ? [[name, field.value] as [string, unknown]] : [],
  );

export class StateStore {
  private readonly file = new TemporaryFile();
  private readonly ids = new WeakMap<object, number>();
  /** By id. They are held weakly, so that a saved state costs no memory. */
  private readonly objects: WeakRef<object>[] = [];
  /** Functions and prototypes, which could not be made again. */
  private readonly kept = new Set<object>();
  /** Where each buffer's bytes are, by their hash, so that one that has not changed is not written again. */
  private readonly written = new Map<string, number>();

  constructor(private readonly root: object) {}

  get length(): number {
    return this.file.length;
  }

  save(): Extent {
    // A set's iterator also visits what is added on the way.
    const reached = new Set([this.root]);
    const refer = (value: unknown): Value => {
      if (typeof value === 'function') return this.keep(value);
      if (typeof value !== 'object' || value === null) return value as Value;
      reached.add(value);
      return [this.idOf(value)];
    };
    const state = new Map<number, Contents>();
    for (const object of reached) state.set(this.idOf(object), this.contentsOf(object, refer));
    const bytes = serialize(state);
    return { position: this.file.append(bytes), length: bytes.length };
  }

  restore({ position, length }: Extent): void {
    const state = deserialize(this.file.read(position, Buffer.alloc(length))) as Map<number, Contents>;
    const resolve = (value: Value): unknown => {
      if (typeof value !== 'object' || value === null) return value;
      const [id] = value;
      const living = this.objects[id]?.deref();
      const contents = state.get(id);
      return living ?? (contents && this.register(this.make(contents, resolve), id));
    };
    for (const [id, contents] of state) this.fill(resolve([id]) as object, contents, resolve);
  }

  close(): void {
    this.file.close();
  }

  private idOf(object: object): number {
    const id = this.ids.get(object) ?? this.objects.length;
    if (id === this.objects.length) this.register(object, id);
    return id;
  }

  private register(object: object, id: number): object {
    this.ids.set(object, id);
    this.objects[id] = new WeakRef(object);
    return object;
  }

  private keep(object: object | null): Value {
    if (object) this.kept.add(object);
    return object && [this.idOf(object)];
  }

  private contentsOf(object: object, refer: (value: unknown) => Value): Contents {
    const referBoth = ([key, value]: [unknown, unknown]): Pair => [refer(key), refer(value)];
    if (object instanceof ArrayBuffer) return { kind: 'buffer', ...this.write(new Uint8Array(object)) };
    if (ArrayBuffer.isView(object)) {
      const length = 'length' in object ? Number(object.length) : object.byteLength;
      const { constructor, buffer, byteOffset } = object;
      return { kind: 'view', type: refer(constructor), buffer: refer(buffer), offset: byteOffset, length };
    }
    if (Array.isArray(object)) return { kind: 'array', items: Array.from(object, refer) };
    if (object instanceof Set) return { kind: 'set', items: Array.from(object, refer) };
    if (object instanceof Map) return { kind: 'map', pairs: Array.from(object, referBoth) };
    const prototype = this.keep(Object.getPrototypeOf(object) as object | null);
    return { kind: 'object', prototype, pairs: fieldsOf(object).map(referBoth) };
  }

  private write(bytes: Uint8Array): Extent {
    const hash = createHash('sha256').update(bytes).digest('base64');
    const position = this.written.get(hash) ?? this.file.append(bytes);
    this.written.set(hash, position);
    return { position, length: bytes.length };
  }

  private make(contents: Contents, resolve: (value: Value) => unknown): object {
    switch (contents.kind) {
      case 'buffer':
        return new ArrayBuffer(contents.length);
      case 'view': {
        const View = resolve(contents.type) as ViewType;
        return new View(resolve(contents.buffer) as ArrayBuffer, contents.offset, contents.length);
      }
      case 'array':
        return [];
      case 'set':
        return new Set();
      case 'map':
        return new Map();
      case 'object':
        return Object.create(resolve(contents.prototype) as object | null) as object;
    }
  }

  /** The tables of the model are reached too, and are left as they were. */
  private fill(object: object, contents: Contents, resolve: (value: Value) => unknown): void {
    switch (contents.kind) {
      case 'buffer':
        this.file.read(contents.position, new Uint8Array(object as ArrayBuffer));
        break;
      case 'array': {
        const array = object as unknown[];
        if (array.length !== contents.items.length) array.length = contents.items.length;
        for (const [index, item] of contents.items.entries()) put(array, index, resolve(item));
        break;
      }
      case 'set': {
        const set = object as Set<unknown>;
        set.clear();
        for (const item of contents.items) set.add(resolve(item));
        break;
      }
      case 'map': {
        const map = object as Map<unknown, unknown>;
        map.clear();
        for (const [key, value] of contents.pairs) map.set(resolve(key), resolve(value));
        break;
      }
      case 'object': {
        const fields = new Map(contents.pairs);
        for (const [name] of fieldsOf(object)) if (!fields.has(name)) Reflect.deleteProperty(object, name);
        for (const [name, value] of fields) put(object, name as string, resolve(value));
        break;
      }
      case 'view':
    }
  }
}

function put(object: object, key: string | number, value: unknown): void {
  if (!Object.hasOwn(object, key) || !Object.is(Reflect.get(object, key), value)) Reflect.set(object, key, value);
}
