package dev.precept.spring.internal;

import dev.precept.jpa.session.ThreadComment;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.jpa.repository.Meta;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.core.RepositoryInformation;

/**
 * Gives the comment of {@code @Meta} to the queries of its method. Spring Data sets it as a hint only for the providers
 * that it knows.
 */
final class MetaComments implements BeanPostProcessor {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof JpaRepositoryFactoryBean<?, ?, ?> repository) {
            repository.addRepositoryFactoryCustomizer(
                    factory -> factory.addRepositoryProxyPostProcessor(MetaComments::advise));
        }
        return bean;
    }

    private static void advise(ProxyFactory proxy, RepositoryInformation repository) {
        Map<Method, String> comments = new HashMap<>();
        for (Method method : repository.getRepositoryInterface().getMethods()) {
            if (!method.getDeclaringClass().getName().startsWith("org.springframework.data.")) {
                Meta meta = AnnotatedElementUtils.findMergedAnnotation(method, Meta.class);
                if (meta != null) {
                    comments.put(method, meta.comment());
                }
            }
        }
        if (!comments.isEmpty()) {
            proxy.addAdvice(new Commenting(comments));
        }
    }

    private record Commenting(Map<Method, String> comments) implements MethodInterceptor {
        @Override
        public @Nullable Object invoke(MethodInvocation call) throws Throwable {
            String outer = ThreadComment.set(comments.get(call.getMethod()));
            try {
                return call.proceed();
            } finally {
                ThreadComment.set(outer);
            }
        }
    }
}
