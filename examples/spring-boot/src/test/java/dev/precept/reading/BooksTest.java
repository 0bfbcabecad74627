package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;

@DataJpaTest
class BooksTest {
    @Autowired
    private Books books;

    @Autowired
    private EntityManagerFactory factory;

    @Test
    void searchesWhatDataSqlLoaded() {
        assertThat(factory.getProperties()).containsEntry("precept.naming.case", "snake");
        Page<Book> page = books.search("THE", PageRequest.of(0, 1));
        assertThat(page.getTotalElements()).isEqualTo(2);
        assertThat(page.getContent().get(0).getAuthor().getFullName()).isEqualTo("Mary Shelley");
    }

    @Test
    void codeThatIsGeneratedAheadOfTimeCanNameWhatTheStarterGivesARepository(
            @Autowired ConfigurableListableBeanFactory beans) {
        Class<?> selector =
                (Class<?>) beans.getBeanDefinition("books").getPropertyValues().get("queryEnhancerSelector");

        assertThat(selector).hasPackage("dev.precept.spring.starter").isPublic();
    }

    @Test
    void theSchemaThatWasCreatedEqualsTheMapping() {
        assertThat(Precept.of(factory).schema().planUpdate().sql()).isEmpty();
    }
}
