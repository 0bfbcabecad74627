package: dev.precept.samples.music

entities:
  Album:
    table: {name: albums, index: title}
    settings:
      precept.column.length: 80
    annotations:
      RepositoryClass: Albums
    named-query:
      - name: Album.byTrack
        query: select t.album from Track t where t.title = :title
    attributes:
      id: {kind: id, generated-value: identity}
      version: version
      title:
        column: {nullable: false}
      tracks:
        kind: one-to-many
        mapped-by: album
        cascade: all
        order-by: title

  Track:
    attributes:
      id:
        kind: id
        annotations:
          GeneratedBy: Codes
      album: {kind: many-to-one, fetch: lazy, join-column: on_album}
