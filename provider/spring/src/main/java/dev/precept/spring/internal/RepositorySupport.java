package dev.precept.spring.internal;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jpa.repository.query.DefaultJpaQueryMethodFactory;
import org.springframework.data.jpa.repository.query.JpaQueryMethodFactory;

/** Lets Spring Data page named queries, and passes on the comments of {@code @Meta}. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(JpaQueryMethodFactory.class)
public final class RepositorySupport {

    @Bean
    static BeanPostProcessor preceptQueryComments() {
        return new MetaComments();
    }

    @Bean
    @ConditionalOnMissingBean
    JpaQueryMethodFactory preceptQueryMethodFactory() {
        return new DefaultJpaQueryMethodFactory(new NamedQueryTexts());
    }
}
