package dev.precept.spring.library;

import jakarta.persistence.LockModeType;
import jakarta.persistence.QueryHint;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Meta;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.data.jpa.repository.query.Procedure;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.transaction.annotation.Transactional;

interface Books extends JpaRepository<Book, Long>, JpaSpecificationExecutor<Book>, QuerydslPredicateExecutor<Book> {
    interface Titled {
        String getTitle();
    }

    interface WithAuthor {
        Named getAuthor();

        interface Named {
            String getFullName();
        }
    }

    record Size(String title, int pageCount) {}

    Book findByTitle(String title);

    List<Book> findByTitleContainingIgnoreCase(String part);

    List<Book> findByAuthorFullNameAndPageCountBetweenOrderByTitleDesc(String name, int least, int most);

    List<Book> findByGenreInAndLentFalse(Collection<Book.Genre> genres);

    List<Book> findByAuthor(Author author);

    List<Book> findTop2ByOrderByPageCountDesc();

    Optional<Book> findOneByGenre(Book.Genre genre);

    long countByGenre(Book.Genre genre);

    boolean existsByTitleStartingWith(String start);

    @Transactional
    long deleteByGenre(Book.Genre genre);

    Slice<Book> findByPageCountGreaterThan(int pages, Pageable page);

    <T> Page<T> findByPageCountLessThan(int pages, Pageable page, Class<T> type);

    <T> List<T> findByPageCount(int pages, Class<T> type);

    Window<Book> findFirst2ByLentFalseOrderByPageCount(ScrollPosition position);

    Stream<Book> streamByGenre(Book.Genre genre);

    @EntityGraph("Book.author")
    List<Book> findByGenre(Book.Genre genre);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Book findLockedByTitle(String title);

    @Lock(LockModeType.OPTIMISTIC_FORCE_INCREMENT)
    Book findTouchedByTitle(String title);

    @Query("select b from #{#entityName} b where b.title like %:part% and (:genre is null or b.genre = :genre)")
    Page<Book> search(String part, Book.Genre genre, Pageable page);

    @Query("from Book b join fetch b.author a where a.fullName ilike :name and b.genre != ESSAY")
    Page<Book> novelsBy(String name, Pageable page);

    @Query("select b.title from Book b order by b.pageCount desc limit 1")
    String longestTitle();

    @Query(
            value = "select b from Book b where b.pageCount > ?1 order by abs(b.pageCount - ?2)",
            countQuery = "select count(*) from Book b where b.pageCount > ?1")
    Page<Book> nearest(int least, int pages, Pageable page);

    @Query("select b.title as title from Book b where b.pageCount = :#{#like.pageCount}")
    List<Titled> asLongAs(Size like);

    @Query("select b.title, b.pageCount from Book b where b.pageCount = ?1")
    List<Size> sizes(int pages);

    @Query(value = "select * from book where page_count in (:pages)", nativeQuery = true)
    Page<Book> withPages(List<Integer> pages, Pageable page);

    @Query(value = "select title from book where page_count = ?1", nativeQuery = true)
    List<Titled> titlesWithPages(int pages);

    @Transactional
    @Modifying(clearAutomatically = true)
    @Query("update Book b set b.lent = true where b.genre = ?1")
    int lend(Book.Genre genre);

    Page<Book> longerThan(int pages, Pageable page);

    List<Book> shorterThan(int pages);

    @Meta(comment = "by */ title /* or not?\n:name")
    Page<Book> findByTitleNot(String title, Pageable page);

    @Meta(comment = "thin ones")
    @Query(value = "select * from book where page_count < ?1", nativeQuery = true)
    Stream<Book> thinnerThan(int pages);

    @Meta(comment = "returns")
    @Transactional
    @Modifying
    @Query("update Book b set b.lent = false")
    int takeBack();

    @Meta(comment = "one book")
    @Override
    Optional<Book> findById(Long id);

    @Meta(comment = "stocktaking")
    @Override
    boolean existsById(Long id);

    @QueryHints(@QueryHint(name = "org.hibernate.comment", value = "hinted"))
    List<Book> findByLentFalse();

    @Procedure("plus_one")
    Integer plusOne(Integer number);
}
