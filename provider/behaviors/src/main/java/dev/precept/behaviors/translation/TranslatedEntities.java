package dev.precept.behaviors.translation;

import dev.precept.behaviors.Searchable;
import dev.precept.behaviors.SoftDelete;
import dev.precept.behaviors.Translatable;
import dev.precept.behaviors.Translation;
import dev.precept.behaviors.Versioned;
import dev.precept.behaviors.history.Recorder;
import dev.precept.behaviors.search.SearchIndexes;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.trash.SoftDeletes;
import dev.precept.event.BulkEvent;
import dev.precept.event.CollectionChange;
import dev.precept.event.FlushEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Maps the attributes that have {@link Translatable}, and gives new translations their owners and languages. */
public final class TranslatedEntities extends Installed<Languages> {
    private final Map<DraftAttribute, Class<?>> ownerClasses = new LinkedHashMap<>();
    private final List<Follower> followers = new ArrayList<>();

    private final Texts texts = new Texts();

    /** Something that must learn of a bulk delete of some translations' owners. */
    private record Follower(Class<?> owner, List<Leaf> ownerId, Class<?> texts, Consumer<BulkEvent> action) {}

    private TranslatedEntities() {}

    public static void install(UnitSetup unit, DraftUnit mapping) {
        TranslatedEntities entities = new TranslatedEntities();
        for (DraftClass entity : mapping.entities()) {
            for (DraftAttribute attribute : entity.attributes()) {
                for (Leaf way : Leaf.attributesIn(mapping, attribute)) {
                    Translatable stated =
                            way.last().annotation(Translatable.class).orElse(null);
                    if (stated != null && stated.value() == String.class) {
                        entities.mapTexts(entity, way, stated);
                    } else if (stated != null) {
                        entities.mapEntities(unit, mapping, entity, way, stated);
                    }
                }
            }
        }
        unit.function("inLanguage", Boolean.class, Object.class, String.class).expandToJpql(call -> {
            Languages languages = entities.find(call.type(0));
            if (languages == null) {
                throw new IllegalArgumentException(
                        "inLanguage takes a translation, not a " + call.type(0).getSimpleName()
                                + ". Join the attribute that has @Translatable, and pass its variable. For a single text, call translated.");
            }
            return languages.condition(call);
        });
        unit.function("translated", String.class, Object.class, String.class, String.class)
                .expandToJpql(entities.texts::expression);
        unit.provide(Texts.class, entities.texts);
        if (!entities.ownerClasses.isEmpty()) {
            unit.listen(entities);
        }
        unit.provide(TranslatedEntities.class, entities);
    }

    /** They are loaded with their owner, as its other fields are, unless the application has said otherwise. */
    private void mapTexts(DraftClass owner, Leaf way, Translatable stated) {
        DraftAttribute attribute = way.last();
        if (attribute.annotation(ElementCollection.class).isEmpty()) {
            attribute.annotate(ElementCollection.class, "fetch", FetchType.EAGER);
        }
        if (attribute.annotation(MapKeyColumn.class).isEmpty()) {
            attribute.annotate(MapKeyColumn.class, Map.of("name", "language", "length", Fallback.LONGEST_TAG));
        }
        if (!Stream.of(attribute.key(), attribute.element())
                .allMatch(
                        part -> part.filter(it -> it.javaType() == String.class).isPresent())) {
            attribute.reject(
                    "@Translatable needs a text for each language.",
                    "Declare it as a Map<String, String>, or name the class of its values: @Translatable(X.class).");
        }
        texts.add(owner.javaType(), way.path(), new Texts.Text(way, null, new Fallback(stated.fallback())));
    }

    private void mapEntities(UnitSetup unit, DraftUnit mapping, DraftClass owner, Leaf way, Translatable stated) {
        DraftAttribute attribute = way.last();
        Class<?> type = stated.value();
        if (way.steps().size() > 1
                || attribute.javaType() != Map.class
                || !Translation.class.isAssignableFrom(type)
                || find(type) != null) {
            attribute.reject(
                    "@Translatable needs a Map in the entity itself, and a subclass of Translation that no other attribute has.",
                    "Declare it as a Map<String, X>, where X extends Translation<"
                            + owner.javaType().getSimpleName() + ">.");
            return;
        }
        mapping.mappedSuperclass(Translation.class);
        DraftClass translation = mapping.entity(type).unique("owner", "language");
        // A bulk delete cascades to nothing by itself.
        translation
                .attribute("owner")
                .annotate(
                        JoinColumn.class,
                        Map.of("nullable", false, "foreignKey", Map.of("options", "on delete cascade")));
        attribute
                .annotate(
                        OneToMany.class,
                        Map.of(
                                "targetEntity",
                                type,
                                "mappedBy",
                                "owner",
                                "cascade",
                                CascadeType.ALL,
                                "orphanRemoval",
                                true))
                .annotate(MapKey.class, "name", "language");
        followOwner(unit, mapping, owner, translation);
        Fallback fallback = new Fallback(stated.fallback());
        for (DraftAttribute field : translation.attributes()) {
            for (Leaf leaf : Leaf.of(mapping, field)) {
                if (!leaf.isReference() && leaf.last().javaType() == String.class) {
                    texts.add(
                            owner.javaType(),
                            attribute.name() + "." + leaf.path(),
                            new Texts.Text(way, leaf.path(), fallback));
                }
            }
        }
        put(type, new Languages(attribute, translation.name(), fallback));
        ownerClasses.put(attribute, owner.javaType());
    }

    /** Translations are marked with a soft-deleted owner. Otherwise the database deletes them, unheard by their behaviors. */
    private void followOwner(UnitSetup unit, DraftUnit mapping, DraftClass owner, DraftClass translation) {
        Consumer<Consumer<BulkEvent>> follow = action -> followers.add(
                new Follower(owner.javaType(), Leaf.ofId(mapping, owner), translation.javaType(), action));
        SoftDelete soft = Drafts.inherited(owner, SoftDelete.class).orElse(null);
        if (soft != null) {
            translation.annotate(SoftDelete.class);
            unit.filter(SoftDeletes.FILTER).where(translation.javaType(), "this.owner." + soft.value() + " is null");
            follow.accept(OwnerDeletes::markAfter);
            return;
        }
        if (Drafts.inherited(translation, Versioned.class).isPresent()) {
            follow.accept(bulk -> tell(Recorder.class, bulk));
        }
        if (Drafts.inherited(translation, Searchable.class).isPresent()) {
            follow.accept(bulk -> tell(SearchIndexes.class, bulk));
        }
    }

    private static void tell(Class<? extends Installed<?>> behavior, BulkEvent bulk) {
        bulk.unitOfWork()
                .entityManager()
                .getEntityManagerFactory()
                .unwrap(behavior)
                .preBulk(bulk);
    }

    /** It hears of the owners. */
    @Override
    public boolean appliesTo(Class<?> entityClass) {
        return ownerClasses.values().stream().anyMatch(owner -> owner.isAssignableFrom(entityClass));
    }

    /** Slugs may be unique per language, so this comes first. */
    @Override
    public int priority() {
        return -200;
    }

    /** A translation that only moves to another key is no change of the map, whose keys are not stored. */
    @Override
    public void preFlush(UnitOfWork work) {
        PersistenceUnitUtil loading =
                work.entityManager().getEntityManagerFactory().getPersistenceUnitUtil();
        ownerClasses.forEach((attribute, type) -> {
            for (Object owner : work.managed(type)) {
                if (loading.isLoaded(owner, attribute.name())
                        && attribute.get(owner) instanceof Map<?, ?> byLanguage
                        && byLanguage.entrySet().stream().anyMatch(TranslatedEntities::hasMoved)) {
                    adopt(owner, work);
                }
            }
        });
    }

    private static boolean hasMoved(Map.Entry<?, ?> entry) {
        return entry.getValue() instanceof Translation<?> text
                && text.getLanguage() != null
                && !Objects.equals(text.getLanguage(), entry.getKey());
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        flush.inserts().forEach(change -> adopt(change.entity(), flush.unitOfWork()));
        for (CollectionChange<Object> change : flush.collectionChanges()) {
            if (ownerClasses.keySet().stream()
                    .anyMatch(attribute -> attribute.name().equals(change.attribute()))) {
                adopt(change.owner(), flush.unitOfWork());
            }
        }
    }

    @Override
    public void preBulk(BulkEvent bulk) {
        Class<?> target = bulk.entityClass();
        for (Follower follower : followers) {
            if (bulk.isDelete()
                    && (follower.owner().isAssignableFrom(target) || target.isAssignableFrom(follower.owner()))) {
                follower.action().accept(new OwnerBulk(bulk, follower.ownerId(), follower.texts()));
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // An equal translation is another row.
    private static boolean holds(Object owner, DraftAttribute attribute, Object text, UnitOfWork work) {
        return work.entityManager().contains(owner)
                && work.get(owner, attribute.name()) instanceof Map<?, ?> byLanguage
                && byLanguage.values().stream().anyMatch(one -> one == text);
    }

    private void adopt(Object owner, UnitOfWork work) {
        ownerClasses.forEach((attribute, type) -> {
            if (type.isInstance(owner) && attribute.get(owner) instanceof Map<?, ?> byLanguage) {
                Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
                byLanguage.forEach((language, text) -> {
                    if (language == null || text == null) {
                        throw new PersistenceException("Cannot flush: " + attribute
                                + " holds null as a language or a translation. Remove that entry.");
                    }
                    // Fixtures let a row that states no key stand in for it.
                    if (!(language instanceof String)) {
                        throw new PersistenceException("A translation in " + attribute + " has no language. State it.");
                    }
                    Object earlier = work.get(text, "owner");
                    if (!seen.add(text)
                            || (earlier != null && earlier != owner && holds(earlier, attribute, text, work))) {
                        throw new PersistenceException(
                                "Cannot flush: the translation for '" + language + "' in " + attribute
                                        + " is also that of another language or owner. Give each an object of its own.");
                    }
                    if (earlier != owner) {
                        work.set(text, "owner", owner);
                    }
                    if (!language.equals(work.get(text, "language"))) {
                        work.set(text, "language", language);
                    }
                });
            }
        });
    }
}
