package dev.precept.jpa.result;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CacheableSelect;
import dev.precept.core.cache.KeptRows;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Leaves;
import dev.precept.core.result.Fetch;
import dev.precept.core.result.ResultItem;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.session.Session;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.FollowUp;
import dev.precept.core.translate.KeyedSelect;
import dev.precept.core.translate.Translator;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.ResultReader;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.query.ResultMap;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a select past the persistence context, and gives a {@link ResultMap} wherever its plan has an entity or an
 * embeddable. Each place in the plan has maps of its own, so they form no cycle.
 */
public final class MapReader {

    /** An entity at one place of the plan. It compares by identity, as its map goes on changing. */
    private static final class Node {
        final Object key;
        final ResultMap map = new ResultMap();
        final Set<List<@Nullable Object>> fetched = new HashSet<>();
        EntityMapping entity;
        boolean whole;

        Node(EntityMapping entity, Object key) {
            this.entity = entity;
            this.key = key;
        }
    }

    private final Conversation conversation;

    /** That of the rows which are being read. */
    private Dialect dialect;

    private final Translator translator;
    private final Session session;
    private final ReadOptions options;
    private final IdentityHashMap<ResultItem, Map<Object, Node>> nodes = new IdentityHashMap<>();

    /** Lists in which the position of an element that a filter hides must not show as a null. */
    private final List<List<?>> thinned = new ArrayList<>();

    public MapReader(Session session, ReadOptions options) {
        this.session = session;
        this.options = options;
        this.translator = session.translator();
        this.conversation = session.conversation();
        this.dialect = conversation.dialect();
    }

    /** The results, as a session gives them: one item bare, and several as an array. */
    public List<@Nullable Object> list(BoundSelect select) {
        List<@Nullable Object> results = rows(select);
        for (ResultItem item : select.plan().items()) {
            if (item instanceof ResultItem.Entity entity) {
                complete(entity);
            }
        }
        select.followUps().forEach(this::follow);
        thinned.forEach(list -> list.removeIf(Objects::isNull));
        return results;
    }

    /** Reads the entities of which the rows gave only the key, as those of a union of different classes do. */
    private void complete(ResultItem.Entity item) {
        List<Object> keys = nodesOf(item).values().stream()
                .filter(node -> !node.whole)
                .map(node -> node.key)
                .toList();
        if (!keys.isEmpty()) {
            read(translator.entities(item.key().entity(), null), keys, nodesOf(item));
        }
    }

    private void follow(FollowUp followUp) {
        Map<Object, Node> owners = nodesOf(followUp.owners());
        owners.values().forEach(owner -> collection(owner, followUp.attribute()));
        read(followUp.select(), List.copyOf(owners.keySet()), owners);
    }

    /** Adds what a statement by keys tells to the nodes that have them. */
    private void read(KeyedSelect keyed, List<Object> keys, Map<Object, Node> known) {
        keyed.inChunks(keys, select -> {
            nodes.put(select.plan().items().get(0), known);
            rows(select);
            select.followUps().forEach(this::follow);
        });
    }

    private List<@Nullable Object> rows(BoundSelect select) {
        KeptRows kept = options.cacheable()
                ? session.keptRows(CacheableSelect.of(conversation, select, options.timeout()), options)
                : null;
        dialect = kept != null ? kept.dialect() : conversation.of(select.sql()).dialect();
        ResultReader<List<@Nullable Object>> reader = rows -> readAll(select.plan(), rows);
        return kept != null
                ? kept.read(reader)
                : conversation.query(select.sql(), select.arguments(), options.timeout(), reader);
    }

    private Map<Object, Node> nodesOf(ResultItem item) {
        return nodes.computeIfAbsent(item, unused -> new LinkedHashMap<>());
    }

    private List<@Nullable Object> readAll(ResultPlan plan, ResultSet rows) throws SQLException {
        List<@Nullable Object> results = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        while (rows.next()) {
            @Nullable Object[] items = read(plan.items(), rows);
            if (!plan.distinct() || seen.add(Keys.tuple(items))) {
                results.add(items.length == 1 ? plain(items[0]) : plain(items));
            }
        }
        return results;
    }

    private static @Nullable Object plain(@Nullable Object read) {
        return read instanceof Node node ? node.map : read;
    }

    private static @Nullable Object[] plain(@Nullable Object[] read) {
        return Arrays.stream(read).map(MapReader::plain).toArray();
    }

    private @Nullable Object[] read(List<ResultItem> items, ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[items.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(items.get(i), row);
        }
        return values;
    }

    private @Nullable Object read(ResultItem item, ResultSet row) throws SQLException {
        if (item instanceof ResultItem.Value value) {
            return value.read(dialect, row);
        } else if (item instanceof ResultItem.Entity entity) {
            return entity(entity, row);
        } else if (item instanceof ResultItem.Combination combination) {
            return combination.combiner().apply(plain(read(combination.parts(), row)));
        } else if (item instanceof ResultItem.Embedded embedded) {
            Map<Attribute, @Nullable Object> leaves = new HashMap<>();
            for (Map.Entry<Attribute, ResultItem> leaf : embedded.leaves().entrySet()) {
                leaves.put(leaf.getKey(), plain(read(leaf.getValue(), row)));
            }
            return ResultMaps.orNull(
                    ResultMaps.fill(new ResultMap(), embedded.mapping().attributes(), leaves));
        } else if (item instanceof ResultItem.Type type) {
            EntityMapping entity = type.read(dialect, row);
            return entity == null ? null : entity.javaType();
        }
        ResultItem.Key key = item instanceof ResultItem.Id id ? id.key() : ((ResultItem.Reference) item).key();
        Object stored = key.read(dialect, row);
        return stored == null ? null : ResultMaps.idOf(key.entity(), stored, new ResultMap());
    }

    private @Nullable Node entity(ResultItem.Entity item, ResultSet row) throws SQLException {
        Object key = item.key().read(dialect, row);
        if (key == null) {
            return null;
        }
        Node node = nodesOf(item).get(key);
        if (node == null) {
            node = new Node(item.key().entity(), key);
            nodesOf(item).put(key, node);
            ResultMaps.idOf(node.entity, key, node.map);
        }
        if (!node.whole) {
            fillState(node, item, row);
        }
        for (Fetch fetch : item.fetches()) {
            fetch(node, fetch, row);
        }
        return node;
    }

    private void fillState(Node node, ResultItem.Entity item, ResultSet row) throws SQLException {
        EntityMapping concrete = item.key().readClass(item.type(), dialect, row);
        @Nullable Object[] stored = concrete == null ? null : item.read(concrete, dialect, row);
        if (concrete != null && stored != null) {
            Leaves leaves = concrete.leaves();
            ResultMaps.fill(node.map, leaves.attributes(), ResultMaps.values(leaves, stored));
            node.entity = concrete;
            node.whole = true;
        }
    }

    private void fetch(Node owner, Fetch fetch, ResultSet row) throws SQLException {
        boolean absent = fetch.presence() > 0 && row.getObject(fetch.presence()) == null;
        Object element = absent ? null : read(fetch.element(), row);
        Attribute attribute = fetch.attribute();
        if (!(attribute.mapping() instanceof CollectionMapping mapping)) {
            ResultMap holder = ResultMaps.holder(owner.map, owner.entity.attributes(), attribute, element != null);
            if (holder != null) {
                holder.put(attribute.name(), plain(element));
            }
            return;
        }
        Object collection = collection(owner, attribute);
        if (absent || (element == null && fetch.presence() == 0)) {
            return;
        }
        if (mapping.index() instanceof CollectionMapping.Position
                && collection instanceof List<?> list
                && list.isEmpty()
                && translator.mayThin(attribute)) {
            thinned.add(list);
        }
        Object index = fetch.index() == null ? null : read(fetch.index(), row);
        if (!fetch.mayRepeat() || owner.fetched.add(Arrays.asList(attribute, index, element))) {
            boolean byAttribute = mapping.index() instanceof CollectionMapping.KeyAttribute;
            add(
                    collection,
                    byAttribute ? keyIn((Node) requireNonNull(element), mapping) : plain(index),
                    plain(element));
        }
    }

    @SuppressWarnings("unchecked") // made by collection()
    private static void add(@Nullable Object collection, @Nullable Object index, @Nullable Object element) {
        if (collection instanceof Map) {
            ((Map<@Nullable Object, @Nullable Object>) collection).put(index, element);
        } else if (collection != null) {
            List<@Nullable Object> list = (List<@Nullable Object>) collection;
            int position = index instanceof Integer stored ? stored : list.size();
            while (list.size() <= position) {
                list.add(null);
            }
            list.set(position, element);
        }
    }

    /** The key of a map's element that is one of its attributes, or its id. */
    private static @Nullable Object keyIn(Node element, CollectionMapping map) {
        String path = ((CollectionMapping.KeyAttribute) requireNonNull(map.index())).path();
        if (path.isEmpty()) {
            ResultMap id = ResultMaps.idOf(element.entity, element.key, new ResultMap());
            return id.size() == 1 ? id.values().iterator().next() : id;
        }
        Object value = element.map;
        for (String name : path.split("\\.", -1)) {
            value = value instanceof ResultMap holder ? holder.get(name) : null;
        }
        return value;
    }

    /** An owner's list or map, made if need be; null if its class does not have that attribute. */
    private static @Nullable Object collection(Node owner, Attribute leaf) {
        ResultMap holder = ResultMaps.holder(owner.map, owner.entity.attributes(), leaf, true);
        boolean keyed = ((CollectionMapping) leaf.mapping()).kind() == CollectionMapping.Kind.MAP;
        return holder == null
                ? null
                : holder.computeIfAbsent(leaf.name(), unused -> keyed ? new LinkedHashMap<>() : new ArrayList<>());
    }
}
