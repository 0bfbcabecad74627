package dev.precept.spring.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.support.WindowIterator;

class CatalogueTest extends WithLibrary {
    private static final Sort BY_PAGES = Sort.by("pageCount");

    private static Catalogue catalogue() {
        return context.getBean(Catalogue.class);
    }

    /** Spring Data tells only Hibernate the type of a null. */
    @Test
    void aNullArgumentLeavesAConditionOfNativeSqlOut() {
        Pageable one = PageRequest.of(0, 1, Sort.by("title"));

        assertThat(catalogue().nativelyLike("Alder", 100, one).getTotalElements())
                .isEqualTo(1);
        assertThat(catalogue().nativelyLike(null, 200, one).getTotalElements()).isEqualTo(1);
        assertThat(catalogue().nativelyLike(null, null, one).getTotalElements()).isEqualTo(4);
        assertThat(catalogue().nativelySince(null, null)).isEqualTo(4);
        assertThat(catalogue().nativelySince(Instant.now().plusSeconds(86_400), false))
                .isZero();
        assertThat(catalogue().nativelyWithout(null, null)).isEqualTo(4);
        assertThat(catalogue().nativelyContaining("IRC")).isEqualTo(1);
        assertThat(catalogue().nativelyContaining(null)).isEqualTo(4);
        assertThat(catalogue().nativelyOf(null)).isEqualTo(4);
    }

    @Test
    void nativeSqlAssignsNullToAColumnOfAnyType() {
        assertThat(catalogue().nativelyAssign(null, null, "Alder")).isEqualTo(1);

        assertThat(titles(books.findByAuthor(null))).containsExactlyInAnyOrder("Alder", "100% Elm");
        assertThat(books.findByTitle("Alder").modifiedAt).isNull();
    }

    @Test
    void aNullArgumentLeavesAConditionOfJpqlOut() {
        assertThat(catalogue().containing(null)).isEqualTo(4);
        assertThat(catalogue().containing("IRC")).isEqualTo(1);
        assertThat(catalogue().since(null)).isEqualTo(4);
        assertThat(catalogue().since(Instant.now().plusSeconds(86_400))).isZero();
    }

    @Test
    void nativeSqlGivesRecordsAndSlices() {
        assertThat(catalogue().nativeSize(200)).contains(new Books.Size("Birch", 200));
        Slice<Book> slice = catalogue().nativeSlice(PageRequest.of(1, 1));
        assertThat(titles(slice)).containsExactly("Birch");
        assertThat(slice.hasNext()).isTrue();
    }

    @Test
    void aSortSaysWhereNullsGo() {
        Sort.Order byAuthor = Sort.Order.asc("a.fullName");

        assertThat(titles(catalogue().sorted(Sort.by(byAuthor.nullsFirst()).and(BY_PAGES), Limit.of(2))))
                .containsExactly("100% Elm", "Alder");
        assertThat(titles(catalogue().sorted(Sort.by(byAuthor.nullsLast()).and(BY_PAGES), Limit.of(2))))
                .containsExactly("Alder", "Birch");
    }

    @Test
    void hibernatesHintMakesAResultReadOnly() {
        inTransaction(() -> catalogue().findByTitle("Alder").title = "Ash");

        assertThat(books.findByTitle("Alder")).isNotNull();
    }

    @Test
    void aGraphMayBeNestedAndMayBeOnFindById() {
        Book book = catalogue().findById(books.findByTitle("Alder").id).orElseThrow();

        assertThat(titles(book.getAuthor().books)).containsExactlyInAnyOrder("Alder", "Birch");
    }

    @Test
    void aSpecificationFetchesAndScrolls() {
        Specification<Book> thick = (book, query, cb) -> cb.gt(book.get("pageCount"), 100);

        Book first = books.findBy(
                thick, query -> query.sortBy(BY_PAGES).project("author").firstValue());
        assertThat(first.getAuthor().getFullName()).isEqualTo("Ann");
        WindowIterator<Book> all = WindowIterator.<Book>of(position -> books.findBy(
                        thick, query -> query.sortBy(BY_PAGES).limit(2).scroll(position)))
                .startingAt(ScrollPosition.keyset());
        assertThat(titles(() -> all)).containsExactly("Birch", "Cedar", "100% Elm");
    }

    @Test
    void scrollsBackwardsAndOverProjections() {
        Book last = books.findByTitle("100% Elm");
        Window<Book> before = catalogue()
                .findFirst2ByLentFalse(BY_PAGES, ScrollPosition.backward(Map.of("pageCount", 400, "id", last.id)));
        assertThat(titles(before)).containsExactly("Birch", "Cedar");

        WindowIterator<Books.Titled> titled = WindowIterator.of(catalogue()::findFirst3ByLentFalseOrderByTitle)
                .startingAt(ScrollPosition.offset());
        assertThat(titled)
                .toIterable()
                .extracting(Books.Titled::getTitle)
                .containsExactly("100% Elm", "Alder", "Birch", "Cedar");
    }

    @Test
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aNamedProcedureGivesSeveralValues() {
        sandbox.execute("create procedure measure(in pages integer, out sheets integer, out words integer) "
                + (sandbox.database() == TestDatabase.POSTGRESQL
                        ? "language plpgsql as $$ begin sheets := pages / 2; words := pages * 300; end $$"
                        : "set sheets = pages / 2, words = pages * 300"));

        inTransaction(() -> assertThat(catalogue().measure(100)).isEqualTo(Map.of("sheets", 50, "words", 30_000)));
    }

    @Test
    @OnlyOn({TestDatabase.MARIADB, TestDatabase.MYSQL})
    void aProcedureGivesEntities() {
        sandbox.execute("create procedure thick_books(in pages integer)"
                + " select * from book where page_count > pages order by page_count");

        inTransaction(() -> assertThat(titles(catalogue().thickBooks(200))).containsExactly("Cedar", "100% Elm"));
    }
}
