package dev.precept.jpa.container;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.testing.DiffAfterCreate;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.PersistenceUnitTransactionType;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** A container's description of a resource-local unit, in a new database in memory. */
@SuppressWarnings("removal")
final class UnitInfo implements PersistenceUnitInfo {

    final List<URL> jarFiles = new ArrayList<>();
    final List<String> classNames = new ArrayList<>();
    final List<String> mappingFiles = new ArrayList<>();
    final Properties properties = new Properties();
    ClassLoader loader = UnitInfo.class.getClassLoader();
    URL root;
    boolean excludesUnlisted;
    DataSource dataSource;
    SharedCacheMode cacheMode = SharedCacheMode.UNSPECIFIED;
    ValidationMode validationMode = ValidationMode.AUTO;

    UnitInfo(Class<?>... classes) {
        Stream.of(classes).map(Class::getName).forEach(classNames::add);
        properties.put(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:");
        properties.put(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
    }

    EntityManagerFactory start(Map<String, ?> fromContainer) {
        return DiffAfterCreate.checked(
                new PreceptPersistenceProvider().createContainerEntityManagerFactory(this, fromContainer));
    }

    @Override
    public String getPersistenceUnitName() {
        return "depot";
    }

    @Override
    public String getPersistenceProviderClassName() {
        return PreceptPersistenceProvider.class.getName();
    }

    @Override
    public String getScopeAnnotationName() {
        return null;
    }

    @Override
    public List<String> getQualifierAnnotationNames() {
        return List.of();
    }

    @Override
    public PersistenceUnitTransactionType getTransactionType() {
        return PersistenceUnitTransactionType.RESOURCE_LOCAL;
    }

    @Override
    public DataSource getJtaDataSource() {
        return null;
    }

    @Override
    public DataSource getNonJtaDataSource() {
        return dataSource;
    }

    @Override
    public List<String> getMappingFileNames() {
        return mappingFiles;
    }

    @Override
    public List<URL> getJarFileUrls() {
        return jarFiles;
    }

    @Override
    public URL getPersistenceUnitRootUrl() {
        return root;
    }

    @Override
    public List<String> getManagedClassNames() {
        return classNames;
    }

    @Override
    public boolean excludeUnlistedClasses() {
        return excludesUnlisted;
    }

    @Override
    public SharedCacheMode getSharedCacheMode() {
        return cacheMode;
    }

    @Override
    public ValidationMode getValidationMode() {
        return validationMode;
    }

    @Override
    public Properties getProperties() {
        return properties;
    }

    @Override
    public String getPersistenceXMLSchemaVersion() {
        return "3.2";
    }

    @Override
    public ClassLoader getClassLoader() {
        return loader;
    }

    @Override
    public void addTransformer(ClassTransformer transformer) {
        throw new UnsupportedOperationException("Not every container can transform classes.");
    }

    @Override
    public ClassLoader getNewTempClassLoader() {
        throw new UnsupportedOperationException("Not every container has a temporary class loader.");
    }
}
