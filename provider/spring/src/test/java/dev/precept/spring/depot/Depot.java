package dev.precept.spring.depot;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.QueryHint;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.AbstractAuditable;
import org.springframework.data.jpa.domain.AbstractPersistable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** An application with the ids, base classes and collections that Spring Data learns of through the metamodel. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableJpaRepositories(considerNestedRepositories = true)
public class Depot {

    @Entity(name = "Keeper")
    static class Keeper extends AbstractPersistable<Long> {
        String name;
    }

    @Embeddable
    public record Place(String aisle, int shelf) implements Serializable {}

    @Entity(name = "Crate")
    static class Crate extends AbstractAuditable<Keeper, Long> {
        String label;
        LocalDate packed;
        Place place;

        @ElementCollection
        Set<String> marks = new HashSet<>();

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Item> items = new ArrayList<>();
    }

    @Entity(name = "ColdCrate")
    static class ColdCrate extends Crate {
        Integer degrees;
    }

    record ItemKey(Long crate, int slot) implements Serializable {}

    @Entity(name = "Item")
    @IdClass(ItemKey.class)
    static class Item {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        Crate crate;

        @Id
        int slot;

        String name;
    }

    @Entity(name = "Bay")
    static class Bay {
        @EmbeddedId
        Place place;

        @Version
        Long version;
    }

    interface Keepers extends JpaRepository<Keeper, Long> {}

    interface Crates extends JpaRepository<Crate, Long>, JpaSpecificationExecutor<Crate> {
        List<Crate> findByMarksContaining(String mark);

        List<Crate> findByMarksIn(Collection<String> marks);

        List<Crate> findDistinctByItemsNameStartingWith(String start);

        Crate findByItemsNameStartingWith(String start);

        long countDistinctByItemsNameStartingWith(String start);

        List<Crate> findByLabelInIgnoreCase(Collection<String> labels);

        List<Crate> findByPlace(Place place);

        List<Crate> findByPackedBeforeOrPackedIsNull(LocalDate day, Sort sort, Limit limit);

        List<Crate> findByCreatedById(Long id);

        @EntityGraph(attributePaths = {"items", "marks", "createdBy"})
        @QueryHints(@QueryHint(name = "jakarta.persistence.query.timeout", value = "5000"))
        Page<Crate> findByLabelNotNull(Pageable page);

        @Query("select c.label as label, count(i) as filled from Crate c left join c.items i group by c.label")
        Page<Map<String, Object>> fill(Pageable page);

        @Query("select distinct c from Crate c left join fetch c.items i where c.label like ?1%")
        Page<Crate> fetched(String start, Pageable page);

        @Query("from Crate where (:day is null or packed >= :day) and (:labels is null or label in :labels)")
        Page<Crate> filtered(LocalDate day, List<String> labels, Pageable page);

        @Query("select new map(c.label as label) from Crate c where c.packed + 1 day = ?1")
        Map<String, Object> dayBefore(LocalDate day);

        @Query(value = "select label, packed from crate where label = :label", nativeQuery = true)
        Packing packing(String label);

        @Query(value = "select packed from crate where label = :label", nativeQuery = true)
        Map<String, Object> packed(String label);

        interface Packing {
            String getLabel();

            LocalDate getPacked();
        }
    }

    interface ColdCrates extends JpaRepository<ColdCrate, Long> {}

    interface Items extends JpaRepository<Item, ItemKey> {
        boolean existsByName(String name);
    }

    interface Bays extends JpaRepository<Bay, Place> {}
}
