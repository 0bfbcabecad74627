package dev.precept.boot3;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedQuery;

@Entity
@NamedQuery(name = "GardenPlant.bred", query = "select p from GardenPlant p where p.parent is not null order by p.id")
class GardenPlant {
    @Id
    Long id;

    String commonName;

    @ManyToOne(fetch = FetchType.LAZY)
    GardenPlant parent;

    String name() {
        return commonName;
    }
}
