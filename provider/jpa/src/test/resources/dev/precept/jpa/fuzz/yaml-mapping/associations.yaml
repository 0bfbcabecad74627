package: dev.precept.jpa.fuzz
entities:
  Depot$Box:
    table: {name: boxes, index: name}
    named-query:
      - {name: all, query: select b from Box b}
    attributes:
      id: {kind: id, generated-value: identity}
      version: version
      name: &short
        column: {nullable: false, length: 20}
      outer: {kind: many-to-one, fetch: lazy, join-column: o, cascade: [persist, merge]}
      items: {kind: one-to-many, mapped-by: box, order-by: name desc}
  Depot$Item:
    settings:
      precept.column.length: 80
    attributes:
      name: *short
