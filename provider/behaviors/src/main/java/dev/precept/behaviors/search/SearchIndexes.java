package dev.precept.behaviors.search;

import dev.precept.Precept;
import dev.precept.behaviors.Analyzer;
import dev.precept.behaviors.Searchable;
import dev.precept.behaviors.support.DirectWrites;
import dev.precept.behaviors.support.Drafts;
import dev.precept.behaviors.support.Ids;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.event.BulkEvent;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.FunctionCall;
import dev.precept.mapping.DerivedRows;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.MappedUnit;
import jakarta.persistence.Column;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Maps the indexes of a unit, and tells them of what is written. */
public final class SearchIndexes extends Installed<SearchIndex> {
    private static final int LONGEST_FIELD = 100;

    private SearchIndexes() {}

    public static void install(UnitSetup unit, DraftUnit mapping) {
        SearchIndexes indexes = new SearchIndexes();
        for (DraftClass entity : List.copyOf(mapping.entities())) {
            entity.annotation(Searchable.class).ifPresent(stated -> indexes.add(entity, stated, unit, mapping));
        }
        unit.function("matches", Boolean.class, Object.class, String.class).expandToJpql(indexes::expand);
        DirectWrites.refuseInserts(unit, indexes::appliesTo, "its search index");
        unit.listen(indexes);
        unit.provide(SearchIndexes.class, indexes);
    }

    public static SearchIndex of(EntityManager em, Class<?> type) {
        return find(em, SearchIndexes.class, type, "@Searchable");
    }

    private void add(DraftClass entity, Searchable stated, UnitSetup unit, DraftUnit mapping) {
        Ids ids = new Ids(Leaf.ofId(mapping, entity));
        Ids stored = ids.named(
                leaf -> ids.width() == 1 ? "entity_id" : "entity_" + leaf.path().replace('.', '_'));
        if (find(entity.javaType()) != null) {
            entity.reject(
                    "An entity above it is @Searchable already, and a hierarchy has one index.", "Keep one of them.");
        }
        // The unit goes on to refuse an entity without an id.
        if (ids.width() == 0) {
            return;
        }
        DraftClass words = table(mapping, entity, "words", stored);
        words.addAttribute("ordinal", int.class).annotate(Id.class);
        words.addAttribute("word", String.class)
                .annotate(Column.class, Map.of("length", SearchIndex.LONGEST_WORD, "nullable", false));
        words.addAttribute("place", int.class);
        words.index(Stream.of(List.of("word"), stored.paths(), List.of("field", "place"))
                .flatMap(List::stream)
                .toArray(String[]::new));
        DraftClass texts = table(mapping, entity, "texts", stored);
        texts.addAttribute("words", int.class);
        texts.addAttribute("pending", boolean.class);
        texts.index("pending");
        put(
                entity.javaType(),
                new SearchIndex(
                        entity.name(),
                        ids,
                        stored,
                        words.name(),
                        texts.name(),
                        fields(entity, stated, mapping),
                        analyzer(entity, stated.analyzer(), unit),
                        stated.deferred()));
    }

    private static DraftClass table(DraftUnit mapping, DraftClass entity, String suffix, Ids stored) {
        DraftClass table = Drafts.companion(mapping, entity, suffix).annotate(DerivedRows.class);
        for (int i = 0; i < stored.width(); i++) {
            table.addAttributeLike(stored.paths().get(i), stored.leaves().get(i).last())
                    .annotate(Id.class);
        }
        table.addAttribute("field", String.class).annotate(Id.class).annotate(Column.class, "length", LONGEST_FIELD);
        return table;
    }

    private static Map<String, Double> fields(DraftClass entity, Searchable stated, DraftUnit mapping) {
        String[] paths = stated.fields();
        double[] weights = stated.weights();
        if (paths.length == 0) {
            entity.reject("@Searchable names no fields.", "Name the attributes whose words are to be found.");
        }
        if ((weights.length > 0 && weights.length != paths.length)
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0)) {
            entity.reject(
                    "The weights of @Searchable do not fit its fields.",
                    "Give each field one that is not negative, or give none.");
        }
        Map<String, Double> fields = new LinkedHashMap<>();
        for (int i = 0; i < paths.length; i++) {
            DraftAttribute attribute = Drafts.path(mapping, entity, paths[i]);
            if (attribute.javaType() != String.class || Drafts.isId(attribute) || paths[i].length() > LONGEST_FIELD) {
                attribute.reject(
                        "@Searchable cannot index '" + paths[i] + "'.",
                        "Name a String that is not the id, by a path of at most " + LONGEST_FIELD + " characters.");
            }
            fields.put(paths[i], i < weights.length ? weights[i] : 1);
        }
        return fields;
    }

    private static Analyzer analyzer(DraftClass entity, Class<?> type, UnitSetup unit) {
        if (type == Analyzer.class) {
            return Analyzer.standard();
        }
        if (Analyzer.class.isAssignableFrom(type)) {
            return (Analyzer) unit.instantiate(type);
        }
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            if (level.getName().equals("org.apache.lucene.analysis.Analyzer")) {
                return new LuceneAnalyzer(unit.instantiate(type), unit);
            }
        }
        entity.reject(
                type.getName() + " is no analyzer.",
                "Implement " + Analyzer.class.getName() + ", or name one of Lucene's.");
        return Analyzer.standard();
    }

    private String expand(FunctionCall call) {
        SearchIndex index = find(call.type(0));
        if (index == null) {
            throw new IllegalArgumentException("The first argument of matches must be a @Searchable entity, but is a "
                    + call.type(0).getName() + ".");
        }
        return new Condition(index, call).of(QueryParser.parse((String) call.value(1), index));
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        throw DirectWrites.upsertRefusal(event, "its search index");
    }

    @Override
    public void preBulk(BulkEvent bulk) {
        MappedUnit mapping = Precept.of(bulk.unitOfWork().entityManager().getEntityManagerFactory())
                .mapping();
        for (SearchIndex index : all()) {
            Class<?> indexed = mapping.entity(index.entity).javaType();
            if (indexed.isAssignableFrom(bulk.entityClass())
                    || bulk.entityClass().isAssignableFrom(indexed)) {
                new Indexer(index, bulk.unitOfWork()).follow(bulk);
            }
        }
    }

    /** The entities' rows are written, and so locked, by now. That keeps two writers of one text apart. */
    @Override
    public void postWrite(Changes<Object> written) {
        UnitOfWork work = written.unitOfWork();
        Map<SearchIndex, Indexer> indexers = new LinkedHashMap<>();
        Function<Change<Object>, Indexer> indexer =
                change -> indexers.computeIfAbsent(of(change), index -> new Indexer(index, work));
        written.deletes().forEach(change -> indexer.apply(change).deleted(change));
        written.updates().forEach(change -> indexer.apply(change).updated(change));
        written.inserts().forEach(change -> indexer.apply(change).inserted(change));
        indexers.values().forEach(Indexer::write);
    }
}
