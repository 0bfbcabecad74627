package dev.precept.benchmarks.work;

import dev.precept.benchmarks.model.Customer;
import dev.precept.benchmarks.model.Item;
import dev.precept.benchmarks.model.Product;
import dev.precept.benchmarks.model.Purchase;
import dev.precept.benchmarks.setup.Database;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;

/** Makes, fills, tidies and inspects the tables, outside the measured time. */
public final class Tables {

    private static final List<String> CHILDREN_FIRST =
            List.of("payments", "items", "purchases", "customers", "products", "categories");

    /** Generated ids and first versions differ between providers, so the rows are compared without them. */
    private static final List<String> CONTENTS = List.of(
            "select id, version, name, email, street, city, postcode, joined from customers",
            "select case when id < 1000000 then version end, code, status, total, placed, due, note, street, city,"
                    + " postcode, customer_id from purchases",
            "select p.code, i.quantity, i.price, i.product_id from items i join purchases p on p.id = i.purchase_id",
            "select code, status, amount, received from payments");

    private final DataSource pool;
    private final Database database;
    private final Sizes sizes;
    private final List<Product> products = new ArrayList<>();

    public Tables(DataSource pool, Database database, Sizes sizes) {
        this.pool = pool;
        this.database = database;
        this.sizes = sizes;
        for (int id = 1; id <= sizes.products(); id++) {
            products.add(Samples.product(id).stored(id, 0));
        }
    }

    public void create() throws SQLException {
        if (database == Database.POSTGRESQL) {
            execute("drop schema if exists %1$s cascade; create schema %1$s".formatted(Database.schema()));
        }
        try (InputStream script = Objects.requireNonNull(Tables.class.getResourceAsStream("/shop.sql"))) {
            execute(new String(script.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (database == Database.POSTGRESQL) {
            // It would strike at some contenders and not at others. tidy() does its work between iterations.
            for (String table : CHILDREN_FIRST) {
                execute("alter table " + table + " set (autovacuum_enabled = false, vacuum_truncate = false)");
            }
        }
    }

    /** Replaces all rows by the first ones. Sequences go on, since providers hold blocks of them. */
    public void fill() throws SQLException {
        if (database == Database.POSTGRESQL) {
            execute("truncate " + String.join(", ", CHILDREN_FIRST));
        } else {
            execute("set referential_integrity false");
            for (String table : CHILDREN_FIRST) {
                execute("truncate table " + table);
            }
            execute("set referential_integrity true");
        }
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            for (int id = 1; id <= Sizes.CATEGORIES; id++) {
                JdbcWrites.execute(connection, "insert into categories values (?, 'Category')", id);
            }
            JdbcWrites.insertProducts(connection, products);
            insertCustomers(connection, 0, sizes.customers());
            connection.commit();
        }
        execute(database == Database.POSTGRESQL ? "vacuum analyze " + String.join(", ", CHILDREN_FIRST) : "analyze");
    }

    /** Makes the tables ready for one run of a workload that adds or deletes rows. */
    public void reset(Workload workload) throws SQLException {
        removeAdditions();
        if (workload == Workload.DELETE) {
            try (Connection connection = pool.getConnection()) {
                connection.setAutoCommit(false);
                insertCustomers(connection, sizes.customers(), sizes.deletedCustomers());
                connection.commit();
            }
        }
        tidy();
    }

    public void removeAdditions() throws SQLException {
        execute("delete from items where purchase_id > " + sizes.purchases());
        execute("delete from purchases where id > " + sizes.purchases());
        execute("delete from customers where id > " + sizes.customers());
        execute("delete from payments");
    }

    /** Clears away the old versions of rows. */
    public void tidy() throws SQLException {
        if (database == Database.POSTGRESQL) {
            execute("vacuum (index_cleanup on) payments, items, purchases, customers");
        }
    }

    /** A hash of all rows, in any order. */
    public int digest() throws SQLException {
        int digest = 0;
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            for (String query : CONTENTS) {
                try (ResultSet rows = statement.executeQuery(query)) {
                    int columns = rows.getMetaData().getColumnCount();
                    while (rows.next()) {
                        int row = 0;
                        for (int column = 1; column <= columns; column++) {
                            row = 31 * row + Objects.hashCode(rows.getString(column));
                        }
                        digest += Digests.mix(row);
                    }
                }
            }
        }
        return digest;
    }

    private void insertCustomers(Connection connection, int after, int count) throws SQLException {
        List<Customer> customers = new ArrayList<>();
        List<Purchase> purchases = new ArrayList<>();
        List<Item> items = new ArrayList<>();
        int purchaseId = after * Sizes.PURCHASES_A_CUSTOMER;
        int itemId = purchaseId * Sizes.ITEMS_A_PURCHASE;
        for (int id = after + 1; id <= after + count; id++) {
            Customer customer = Samples.customer(id).stored(id, 0);
            customers.add(customer);
            for (int i = 0; i < Sizes.PURCHASES_A_CUSTOMER; i++) {
                purchaseId++;
                Purchase purchase = Samples.purchase(purchaseId, customer, products);
                purchases.add(purchase.stored(purchaseId, 0));
                for (Item item : purchase.getItems()) {
                    itemId++;
                    items.add(item.stored(itemId, 0));
                }
            }
        }
        JdbcWrites.insertCustomers(connection, customers);
        JdbcWrites.insertPurchases(connection, purchases, items);
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
