package dev.precept.spring.library;

import jakarta.persistence.QueryHint;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.data.jpa.repository.query.Procedure;
import org.springframework.data.repository.Repository;
import org.springframework.transaction.annotation.Transactional;

/** A second repository of books, with the rarer forms of query. */
interface Catalogue extends Repository<Book, Long> {
    @NativeQuery(
            "select * from book where (:title is null or title = :title) and (:pages is null or page_count = :pages)")
    Page<Book> nativelyLike(String title, Integer pages, Pageable page);

    @NativeQuery("select count(*) from book where (?1 is null or created_at > ?1) and (?2 is null or lent = ?2)")
    long nativelySince(Instant moment, Boolean lent);

    @NativeQuery("select count(*) from book where ?1 is null and ?2 is null")
    long nativelyWithout(LocalDate day, UUID key);

    @NativeQuery("select count(*) from book where lower(title) like lower(concat('%', :part, '%')) or :part is null")
    long nativelyContaining(String part);

    @NativeQuery("select count(*) from book where coalesce(:pages, page_count) = page_count")
    long nativelyOf(Long pages);

    @Transactional
    @Modifying
    @NativeQuery("update book set author_id = :author, modified_at = :moment where title = :title")
    int nativelyAssign(Long author, Instant moment, String title);

    @Query("select count(b) from Book b where :part is null or lower(b.title) like lower(concat('%', :part, '%'))")
    long containing(String part);

    @Query("select count(b) from Book b where :moment is null or b.createdAt > :moment")
    long since(Instant moment);

    @NativeQuery("select title, page_count from book where page_count = ?1")
    Optional<Books.Size> nativeSize(int pages);

    @NativeQuery("select * from book order by page_count")
    Slice<Book> nativeSlice(Pageable page);

    @Query("select b from Book b left join b.author a")
    List<Book> sorted(Sort sort, Limit limit);

    @QueryHints({
        @QueryHint(name = "org.hibernate.readOnly", value = "true"),
        @QueryHint(name = "org.hibernate.fetchSize", value = "50")
    })
    Book findByTitle(String title);

    @EntityGraph(attributePaths = "author.books", type = EntityGraph.EntityGraphType.LOAD)
    Optional<Book> findById(Long id);

    Window<Book> findFirst2ByLentFalse(Sort sort, ScrollPosition position);

    Window<Books.Titled> findFirst3ByLentFalseOrderByTitle(ScrollPosition position);

    @Procedure(name = "Book.measure")
    Map<String, Object> measure(Integer pages);

    @Procedure("thick_books")
    List<Book> thickBooks(Integer pages);
}
