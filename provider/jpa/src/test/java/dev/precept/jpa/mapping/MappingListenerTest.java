package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import dev.precept.mapping.NamingRule;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a listener can see of the draft mapping and do to it, seen without a database. */
class MappingListenerTest {

    @Retention(RetentionPolicy.RUNTIME)
    @interface Marked {
        String[] from() default {};

        int weight() default 1;
    }

    @MappedSuperclass
    abstract static class Base<K> {
        @Id
        K id;

        String note;
    }

    @Entity(name = "Page")
    @Marked(from = "title")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"title", "note"}))
    static class Page extends Base<Long> {
        @Column(length = 40, unique = true, nullable = false)
        @Marked(weight = 3)
        String title;
    }

    @Entity(name = "Post")
    static class Post extends Page {
        @ManyToOne
        Tag tag;
    }

    @Entity(name = "Tag")
    static class Tag extends Base<String> {}

    static class Plain {
        long id;
        Place place;
        Tag tag;

        void check() {}
    }

    static class Place {
        String city;
    }

    private static Mapped edited(Consumer<DraftUnit> listener) {
        return Mapped.edited(listener, Map.of(), Post.class, Page.class, Tag.class);
    }

    private static List<String> mistakes(Consumer<DraftUnit> listener) {
        return Mapped.mistakes(() -> edited(listener));
    }

    @Test
    void seesEntitiesAttributesAndAnnotations() {
        List<Object> seen = new ArrayList<>();
        edited(unit -> {
            DraftClass page = unit.entity(Page.class);
            seen.add(unit.entities().stream().map(DraftClass::name).toList());
            seen.add(page.attributes().stream().map(DraftAttribute::name).toList());
            seen.add(page.attribute("id").javaType());
            seen.add(List.of(page.annotation(Marked.class).orElseThrow().from()));
            seen.add(page.attribute("title")
                    .annotation(Marked.class)
                    .orElseThrow()
                    .weight());
            seen.add(unit.entity(Post.class).parent().orElseThrow().name());
            seen.add(unit.entity(Post.class).attribute("tag").kind().name());
        });

        assertThat(seen)
                .containsExactly(
                        List.of("Page", "Post", "Tag"),
                        List.of("id", "note", "title"),
                        Long.class,
                        List.of("title"),
                        3,
                        "Page",
                        "MANY_TO_ONE");
    }

    @Test
    void anAnnotationKeepsTheMembersThatAreNotGiven() {
        Mapped mapped = edited(unit -> unit.entity(Page.class)
                .attribute("title")
                .annotate(Column.class, "comment", "Heading")
                .annotate(Marked.class, "from", List.of("a", "b")));

        assertThat(Mapped.mistakes(() -> edited(
                        unit -> unit.entity(Page.class).attribute("title").annotate(Column.class, "lenght", 3))))
                .singleElement()
                .asString()
                .contains("no member 'lenght'", "Did you mean 'length'?");
        assertThat(mapped.table("Page").column("title").orElseThrow())
                .extracting("comment", "nullable")
                .containsExactly("Heading", false);
        Marked marked = mapped.attribute(Page.class, "title").annotations().find(Marked.class, Page.class);
        assertThat(marked.weight()).isEqualTo(3);
        assertThat(marked.from()).containsExactly("a", "b");
    }

    @Test
    void aChangeToAnInheritedAttributeHoldsForOneEntity() {
        Mapped renamed =
                edited(unit -> unit.entity(Tag.class).attribute("note").annotate(Column.class, "name", "remark"));
        Mapped removed = edited(unit -> unit.entity(Tag.class).attribute("note").remove());

        assertThat(renamed.columns("Tag")).containsExactly("id!", "remark");
        assertThat(renamed.columns("Page")).contains("note");
        assertThat(removed.columns("Tag")).containsExactly("id!");
        assertThat(removed.columns("Page")).contains("note");
    }

    @Test
    void mapsClassesThatHaveNoAnnotations() {
        Mapped mapped = edited(unit -> {
            unit.embeddable(Place.class);
            DraftClass plain = unit.entity(Plain.class)
                    .annotate(Table.class, "name", "plains")
                    .callback(PrePersist.class, "check");
            plain.attribute("id").annotate(Id.class);
            plain.attribute("tag").annotate(ManyToOne.class, "optional", false);
        });

        assertThat(mapped.columns("plains")).containsExactly("id!", "city", "tag_id!");
        assertThat(mapped.callbacks(Plain.class, Lifecycle.PRE_PERSIST)).containsExactly("Plain.check");
    }

    static class Bean {
        private long hidden;

        long getCode() {
            return hidden;
        }

        void setCode(long code) {
            hidden = code;
        }
    }

    @Test
    void setsPropertyAccessAndDeclaresConverters() {
        Mapped mapped = edited(unit -> {
            unit.entity(Bean.class)
                    .annotate(Access.class, "value", AccessType.PROPERTY)
                    .attribute("code")
                    .annotate(Id.class);
            unit.addConverter(OrmXmlTest.Marked.class, true);
        });

        assertThat(mapped.columns("Bean")).containsExactly("code!");
        assertThat(((BasicMapping) mapped.attribute(Page.class, "title").mapping())
                        .type()
                        .toDatabase("a"))
                .isEqualTo("a!");
    }

    @Test
    void addsKeysAndExtendsThoseThatOthersDeclare() {
        Mapped mapped = edited(unit -> {
            DraftClass page = unit.entity(Page.class);
            page.addAttribute("deleted", long.class);
            page.extendUniqueKeys("deleted").index("note", "deleted");
            unit.entity(Tag.class).unique("note");
        });

        assertThat(mapped.keys("Page"))
                .contains("primary [id]", "unique [title, deleted]", "unique [title, note, deleted]");
        assertThat(mapped.table("Page").indexes())
                .extracting(index -> index.columns().toString())
                .containsExactly("[note, deleted]");
        assertThat(mapped.keys("Tag")).contains("unique [note]");
    }

    @Test
    void aCopyKeepsItsTypeAndSizeButNoKey() {
        Mapped mapped = edited(unit -> {
            DraftClass history = unit.addEntity("History");
            history.addCopy(unit.entity(Page.class).attribute("id")).annotate(Id.class);
            history.addAttribute("revision", int.class).annotate(Id.class);
            history.addCopy(unit.entity(Page.class).attribute("title"));
        });

        assertThat(mapped.keys("History")).containsExactly("primary [id, revision]");
        assertThat(mapped.table("History").column("title").orElseThrow().type().length())
                .isEqualTo(40);
    }

    @Test
    void namingRulesRunInOrderAndDefaultsAreMadeFromTheMappingsOwnNames() {
        Mapped mapped = edited(unit -> {
            unit.addNamingRule(
                    (kind, name, entity) -> kind == NamingRule.Kind.COLUMN ? "c_" + name.text() : name.text());
            unit.addNamingRule((kind, name, entity) -> entity == Tag.class ? name.text() + "2" : name.text());
        });

        assertThat(mapped.columns("Tag2")).containsExactly("c_id2!", "c_note2");
        assertThat(mapped.keys("Page")).contains("unique [c_title, c_note]", "[c_tag_id] -> Tag2[c_id2]");
    }

    @Test
    void whatListenersRejectIsListedWithTheOtherMistakes() {
        assertThat(mistakes(unit -> {
                    unit.entity(Page.class).attribute("title").reject("It is too short.", "Make it longer.");
                    unit.entity(Tag.class).index("nite");
                    unit.entity(Post.class).addAttribute("owner", Tag.class).annotate(ManyToOne.class);
                }))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).isEqualTo("Page.title: It is too short. Make it longer."),
                        line -> assertThat(line).contains("Tag", "nite", "Did you mean 'note'?"),
                        line -> assertThat(line).startsWith("Post.owner: It has no field"));
    }

    @Test
    void refusesWhatCannotWork() {
        assertThat(mistakes(unit -> unit.entity(Page.class).attribute("titel")).get(0))
                .contains("Did you mean 'title'?");
        assertThat(mistakes(unit -> unit.entity(Page.class).addAttribute("tag", String.class))
                        .get(0))
                .contains("Post has an attribute 'tag' already");
        assertThat(mistakes(unit -> unit.addEntity("Tag")).get(0)).contains("called 'Tag' already");
        assertThat(mistakes(unit -> unit.addEntity("a b")).get(0)).contains("Give a Java identifier");
        assertThat(mistakes(unit -> unit.embeddable(Tag.class)).get(0)).contains("is mapped as ENTITY");
        assertThat(mistakes(unit -> unit.entity(Tag.class).annotate(Column.class))
                        .get(0))
                .contains("does not apply to a class");
        assertThat(mistakes(unit -> unit.entity(Tag.class).annotate(Marked.class, "weight", "heavy"))
                        .get(0))
                .contains("'heavy'");
        assertThat(mistakes(unit -> unit.addNamingRule((kind, name, entity) -> " "))
                        .get(0))
                .contains("gave no name");
    }

    @Test
    void theDraftRefusesChangesAfterwards() {
        List<DraftClass> kept = new ArrayList<>();
        edited(unit -> kept.add(unit.entity(Tag.class)));

        assertThatThrownBy(() -> kept.get(0).addAttribute("late", String.class))
                .isInstanceOf(IllegalStateException.class);
    }
}
