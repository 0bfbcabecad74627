package dev.precept.spring.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.querydsl.core.types.dsl.PathBuilder;
import com.querydsl.jpa.JPAExpressions;
import com.querydsl.jpa.impl.JPAQueryFactory;
import dev.precept.spring.PreceptJpaDialect;
import dev.precept.testing.NotOn;
import dev.precept.testing.OnlyOn;
import dev.precept.testing.TestDatabase;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.support.WindowIterator;
import org.springframework.orm.ObjectOptimisticLockingFailureException;

class RepositoryTest extends WithLibrary {
    private static final Sort BY_PAGES = Sort.by("pageCount");

    @Test
    void savesFindsAndDeletes() {
        Book book = books.findByTitle("Alder");
        book.title = "Ash";
        assertThat(books.save(book).version).isEqualTo(1);
        assertThat(books.existsById(book.id)).isTrue();
        assertThat(titles(books.findAllById(List.of(book.id)))).containsExactly("Ash");
        inTransaction(
                () -> assertThat(books.getReferenceById(book.id).getTitle()).isEqualTo("Ash"));

        books.deleteById(book.id);
        books.delete(books.findByTitle("Birch"));
        books.deleteAllInBatch(List.of(books.findByTitle("Cedar")));
        assertThat(books.count()).isEqualTo(1);
        books.deleteAllByIdInBatch(List.of(books.findByTitle("100% Elm").id));
        assertThat(books.findAll()).isEmpty();
    }

    @Test
    void derivesQueriesFromNames() {
        assertThat(titles(books.findByTitleContainingIgnoreCase("% e"))).containsExactly("100% Elm");
        assertThat(titles(books.findByAuthorFullNameAndPageCountBetweenOrderByTitleDesc("Ann", 100, 300)))
                .containsExactly("Birch", "Alder");
        assertThat(titles(books.findByGenreInAndLentFalse(Set.of(Book.Genre.ESSAY))))
                .containsExactly("Cedar");
        assertThat(books.findByGenreInAndLentFalse(Set.of())).isEmpty();
        assertThat(books.findByAuthor(ann)).hasSize(2);
        assertThat(titles(books.findByAuthor(null))).containsExactly("100% Elm");
        assertThat(titles(books.findTop2ByOrderByPageCountDesc())).containsExactly("100% Elm", "Cedar");
        assertThat(books.countByGenre(Book.Genre.NOVEL)).isEqualTo(3);
        assertThat(books.existsByTitleStartingWith("Bi")).isTrue();
        assertThat(books.existsByTitleStartingWith("_i")).isFalse();
        assertThatThrownBy(() -> books.findOneByGenre(Book.Genre.NOVEL))
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
        assertThat(books.deleteByGenre(Book.Genre.ESSAY)).isEqualTo(1);
    }

    @Test
    void runsDeclaredQueries() {
        Page<Book> page = books.search("r", null, PageRequest.of(0, 2, BY_PAGES.descending()));
        assertThat(titles(page)).containsExactly("Cedar", "Birch");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(titles(books.search("r", Book.Genre.ESSAY, Pageable.unpaged())))
                .containsExactly("Cedar");
        assertThat(books.lend(Book.Genre.NOVEL)).isEqualTo(3);
    }

    @Test
    void takesHqlInDeclaredQueries() {
        Page<Book> page = books.novelsBy("ANN", PageRequest.of(0, 1, BY_PAGES));
        assertThat(titles(page)).containsExactly("Alder");
        assertThat(page.getTotalElements()).isEqualTo(2);
        assertThat(books.longestTitle()).isEqualTo("100% Elm");
    }

    @Test
    void aCountQueryMayLackAParameter() {
        inTransaction(() -> {
            Page<Book> page = books.nearest(100, 290, PageRequest.of(0, 1));
            assertThat(titles(page)).containsExactly("Cedar");
            assertThat(page.getTotalElements()).isEqualTo(3);
        });
    }

    @Test
    void pagesNativeQueries() {
        Page<Book> page = books.withPages(List.of(100, 300), PageRequest.of(0, 1, Sort.by("title")));
        assertThat(titles(page)).containsExactly("Alder");
        assertThat(page.getTotalElements()).isEqualTo(2);
    }

    @Test
    void pagesNamedQueries() {
        Page<Book> page = books.longerThan(100, PageRequest.of(0, 2));
        assertThat(titles(page)).containsExactly("Birch", "Cedar");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(titles(books.shorterThan(200))).containsExactly("Alder");
    }

    @Test
    void pagesAndSorts() {
        Page<Book> page = books.findAll(PageRequest.of(1, 2, BY_PAGES));
        assertThat(titles(page)).containsExactly("Cedar", "100% Elm");
        assertThat(page.getTotalPages()).isEqualTo(2);
        assertThat(titles(books.findAll(
                        Sort.by(Sort.Order.desc("author.fullName").ignoreCase()).and(BY_PAGES))))
                .hasSize(4)
                .containsSequence("Cedar", "Alder", "Birch");
        Slice<Book> slice = books.findByPageCountGreaterThan(100, PageRequest.of(0, 2, BY_PAGES));
        assertThat(titles(slice)).containsExactly("Birch", "Cedar");
        assertThat(slice.hasNext()).isTrue();
    }

    @Test
    void runsSpecifications() {
        Specification<Book> byAnn =
                (book, query, cb) -> cb.equal(book.join("author").get("fullName"), "Ann");
        Specification<Book> thick = (book, query, cb) -> cb.gt(book.get("pageCount"), 100);
        assertThat(titles(books.findAll(byAnn.and(thick)))).containsExactly("Birch");
        assertThat(books.findAll(thick, PageRequest.of(0, 1, BY_PAGES)).getTotalElements())
                .isEqualTo(3);
        assertThat(books.count(Specification.not(thick))).isEqualTo(1);
        assertThat(books.exists(byAnn)).isTrue();
        List<Books.Titled> titled = books.findBy(
                byAnn, query -> query.sortBy(BY_PAGES).as(Books.Titled.class).all());
        assertThat(titled).extracting(Books.Titled::getTitle).containsExactly("Alder", "Birch");
    }

    @Test
    void findsByExample() {
        ExampleMatcher loosely = ExampleMatcher.matching()
                .withIgnorePaths("pageCount")
                .withIgnoreCase()
                .withStringMatcher(ExampleMatcher.StringMatcher.ENDING);
        assertThat(titles(books.findAll(Example.of(new Book("CH", 0, Book.Genre.NOVEL, new Author("ann")), loosely))))
                .containsExactly("Birch");
    }

    @Test
    void projects() {
        Books.Size alder = new Books.Size("Alder", 100);
        assertThat(books.findByPageCount(100, Books.Size.class)).containsExactly(alder);
        assertThat(books.sizes(100)).containsExactly(alder);
        assertThat(books.findByPageCount(100, Books.Titled.class).get(0).getTitle())
                .isEqualTo("Alder");
        assertThat(books.findByPageCount(100, Books.WithAuthor.class)
                        .get(0)
                        .getAuthor()
                        .getFullName())
                .isEqualTo("Ann");
        assertThat(books.asLongAs(alder).get(0).getTitle()).isEqualTo("Alder");
        assertThat(books.titlesWithPages(100).get(0).getTitle()).isEqualTo("Alder");
    }

    @Test
    void pagesProjections() {
        for (Class<?> type : List.of(Books.Titled.class, Books.WithAuthor.class, Books.Size.class)) {
            Page<?> page = books.findByPageCountLessThan(400, PageRequest.of(0, 2, BY_PAGES), type);
            assertThat(page.getContent()).hasSize(2).allMatch(type::isInstance);
            assertThat(page.getTotalElements()).isEqualTo(3);
        }
    }

    @Test
    void fetchesByEntityGraphs() {
        assertThat(books.findByGenre(Book.Genre.ESSAY).get(0).getAuthor().getFullName())
                .isEqualTo("Bob");
        Page<Author> page = authors.findByBooksIsNotEmpty(PageRequest.of(0, 1, Sort.by("fullName")));
        assertThat(titles(page.getContent().get(0).books)).containsExactlyInAnyOrder("Alder", "Birch");
        assertThat(page.getTotalElements()).isEqualTo(2);
    }

    @Test
    void sendsTheCommentOfMetaAsText() {
        Page<Book> page = books.findByTitleNot("Alder", PageRequest.of(0, 1, BY_PAGES));

        assertThat(titles(page)).containsExactly("Birch");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(sandbox.sql())
                .hasSize(2)
                .allMatch(sql -> sql.startsWith("/* by * / title / * or not? :name */ select "));
    }

    @Test
    void sendsTheCommentOfEachKindOfMethodAndOfNoOther() {
        Long id = books.findByTitle("Alder").id;
        assertThat(books.findById(id)).isPresent();
        assertThat(books.existsById(id)).isTrue();
        assertThat(books.findByLentFalse()).hasSize(4);
        inTransaction(() -> {
            try (Stream<Book> thin = books.thinnerThan(200)) {
                thin.forEach(book -> book.lent = true);
            }
            assertThat(books.takeBack()).isEqualTo(4);
        });
        assertThat(authors.count()).isEqualTo(2);

        assertThat(sandbox.sql())
                .extracting(sql -> sql.replaceFirst("(select|update) .*", "$1"))
                .containsExactly(
                        "select",
                        "/* one book */ select",
                        "/* stocktaking */ select",
                        "/* hinted */ select",
                        "/* thin ones */ select",
                        "update",
                        "/* returns */ update",
                        "select");
    }

    @Test
    void audits() {
        Book book = books.findByTitle("Alder");
        assertThat(book.createdBy).isEqualTo("clerk");
        assertThat(book.createdAt).isNotNull();
        jdbc.update("update book set modified_at = null");
        inTransaction(() -> books.findByTitle("Alder").lent = true);
        assertThat(books.findByTitle("Alder").modifiedAt).isNotNull();
    }

    @Test
    void takesListenersFromTheBeans() {
        assertThat(context.getBean(Library.Journal.class).lines).hasSize(4).startsWith("library: Alder");
    }

    @Test
    void locksOptimistically() {
        Book stale = books.findByTitle("Alder");
        inTransaction(() -> books.findTouchedByTitle("Alder"));
        assertThatThrownBy(() -> books.save(stale)).isInstanceOf(ObjectOptimisticLockingFailureException.class);
    }

    @Test
    @NotOn(value = TestDatabase.SQLITE, because = "It has no row locks")
    void locksPessimistically() {
        inTransaction(() -> {
            Long id = books.findLockedByTitle("Alder").id;
            Map<String, Object> atOnce = Map.of("jakarta.persistence.lock.timeout", 0);
            assertThatThrownBy(() -> transaction(other -> other.setPropagationBehaviorName("PROPAGATION_REQUIRES_NEW"))
                            .execute(status -> em.find(Book.class, id, LockModeType.PESSIMISTIC_WRITE, atOnce)))
                    .isInstanceOfSatisfying(
                            RuntimeException.class,
                            failure -> assertThat(new PreceptJpaDialect().translateExceptionIfPossible(failure))
                                    .isInstanceOf(CannotAcquireLockException.class));
        });
    }

    @Test
    void streams() {
        transaction(settings -> settings.setReadOnly(true)).executeWithoutResult(status -> {
            try (Stream<Book> novels = books.streamByGenre(Book.Genre.NOVEL)) {
                assertThat(novels.map(Book::getTitle)).containsExactlyInAnyOrder("Alder", "Birch", "100% Elm");
            }
        });
    }

    @Test
    void scrollsByKeysetAndByOffset() {
        for (ScrollPosition start : List.of(ScrollPosition.keyset(), ScrollPosition.offset())) {
            WindowIterator<Book> all = WindowIterator.of(books::findFirst2ByLentFalseOrderByPageCount)
                    .startingAt(start);
            assertThat(titles(() -> all)).containsExactly("Alder", "Birch", "Cedar", "100% Elm");
        }
    }

    @Test
    @OnlyOn({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL})
    void callsProcedures() {
        sandbox.execute("create procedure plus_one(in n integer, out m integer) "
                + (sandbox.database() == TestDatabase.POSTGRESQL
                        ? "language plpgsql as $$ begin m := n + 1; end $$"
                        : "set m = n + 1"));
        inTransaction(() -> assertThat(books.plusOne(41)).isEqualTo(42));
        assertThat(books.plusOne(1)).as("outside a transaction").isEqualTo(2);
    }

    @Test
    void runsQuerydslPredicates() {
        QBook book = QBook.book;
        Page<Book> page = books.findAll(
                book.title.containsIgnoreCase("R").and(book.pageCount.gt(100)), PageRequest.of(0, 1, BY_PAGES));
        assertThat(titles(page)).containsExactly("Birch");
        assertThat(page.getTotalElements()).isEqualTo(2);
        assertThat(books.exists(book.title.contains("% "))).isTrue();
    }

    @Test
    void runsQuerydslQueries() {
        QBook book = QBook.book;
        QBook other = new QBook("other");
        PathBuilder<Author> author = new PathBuilder<>(Author.class, "author");
        JPAQueryFactory queries = new JPAQueryFactory(em);
        inTransaction(() -> {
            assertThat(queries.select(author.getString("fullName"), book.pageCount.max(), book.count())
                            .from(book)
                            .join(new PathBuilder<>(Book.class, "book").get("author", Author.class), author)
                            .groupBy(author.getString("fullName"))
                            .orderBy(author.getString("fullName").asc())
                            .fetch())
                    .extracting(row -> List.of(row.toArray()))
                    .containsExactly(List.of("Ann", 200, 2L), List.of("Bob", 300, 1L));
            assertThat(titles(queries.selectFrom(book)
                            .where(book.pageCount.eq(
                                    JPAExpressions.select(other.pageCount.min()).from(other)))
                            .fetch()))
                    .containsExactly("Alder");
            assertThat(queries.update(book)
                            .set(book.pageCount, book.pageCount.add(1))
                            .where(book.pageCount.in(100, 200))
                            .execute())
                    .isEqualTo(2);
            assertThat(queries.delete(book).where(book.pageCount.eq(101)).execute())
                    .isEqualTo(1);
        });
    }
}
