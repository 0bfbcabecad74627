package: dev.precept.behaviors

entities:
  YamlBehaviorsTest$Dish:
    name: Dish
    annotations:
      SoftDelete:
      Versioned: {exclude: created}
    attributes:
      id: {kind: id, generated-value: auto}
      slug:
        annotations:
          Slug: {from: name, follow: true}
      created:
        annotations:
          CreatedAt:
      updated:
        annotations:
          UpdatedAt:
      label:
        annotations:
          Translatable:
      texts:
        annotations:
          Translatable: {value: YamlBehaviorsTest$DishText, fallback: de}
