package dev.precept.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.Precept;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.mapping.DeletionMark;
import dev.precept.mapping.Formula;
import dev.precept.mapping.GeneratedUuid;
import dev.precept.mapping.InsertOnly;
import dev.precept.mapping.NaturalId;
import dev.precept.mapping.OnDelete;
import dev.precept.mapping.Stamped;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Annotations that change how a row is read and written. */
class RowsTest extends Recipe {

    @Entity(name = "Maker")
    static class Maker {
        @Id
        int id;
    }

    @Entity(name = "Article")
    static class Article {
        @Id
        int id;

        @NaturalId
        String sku = "A-1";

        int cents = 250;

        @Formula("cents * 12")
        int perDozen;

        @ManyToOne
        @OnDelete(ForeignKey.Action.CASCADE)
        Maker maker;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        @GeneratedUuid
        UUID id;

        @Stamped
        Instant issued;

        @InsertOnly
        int cents = 500;

        @DeletionMark
        boolean spent;
    }

    @Test
    void anArticleIsFoundByItsNaturalIdAndGoesWithItsMaker() {
        start(Maker.class, Article.class);
        Article article = new Article();
        article.maker = new Maker();
        store(article.maker, article);

        factory.runInTransaction(em -> {
            assertThat(Precept.of(em).findByNaturalId(Article.class, "A-1").orElseThrow().perDozen)
                    .isEqualTo(3000);
            em.createQuery("delete from Maker").executeUpdate();
            assertThat(Precept.of(em).findByNaturalId(Article.class, "A-1")).isEmpty();
        });
    }

    @Test
    void aVoucherKeepsItsValueAndItsRow() {
        start(Voucher.class);
        Voucher voucher = new Voucher();
        store(voucher);
        assertThat(voucher.id.version()).isEqualTo(7);
        assertThat(voucher.issued).isNotNull();

        factory.runInTransaction(em -> em.find(Voucher.class, voucher.id).cents = 900);
        factory.runInTransaction(em -> em.remove(em.find(Voucher.class, voucher.id)));

        factory.runInTransaction(em -> {
            assertThat(em.find(Voucher.class, voucher.id)).isNull();
            assertThat(em.createNativeQuery("select cents from Voucher", Integer.class)
                            .getSingleResult())
                    .isEqualTo(500);
        });
    }
}
