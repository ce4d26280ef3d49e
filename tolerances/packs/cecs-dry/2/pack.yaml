# Only what differs from version 1. A null takes an entry away.
version: 2

borrows:
  cecs-hybrid: null
  gb50204: null
  gb-precast:
    version: 1
    tables: [9.7.4-1, 9.7.4-3]
    note: 本标准未作规定的内容按 GB 50204 和 GB/T 51231 执行。 | GB 50204 and GB/T 51231 apply where this standard has no rule of its own.

forms:
  finished-slab: {like: gb-precast/finished-slab}
  finished-beam: {like: gb-precast/finished-beam}
  receiving-size-slab: {rules: [gb-precast/9.7.4-1]}
  receiving-size-beam: {rules: [gb-precast/9.7.4-3]}
  appearance: {rules: [gb-precast/9.7.1, gb-precast/9.7.1-general, 7.5.3, 6.5.5, 7.1.5-marking]}

lots:
  pieces:
    general:
      7.5.2: {source: {of: gb-precast/9.2.7}}
