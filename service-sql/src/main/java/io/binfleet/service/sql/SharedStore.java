package io.binfleet.service.sql;

import io.agroal.api.AgroalDataSource;
import io.binfleet.service.FleetConfig;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Optional;

/** The PostgreSQL that the settings name, through Quarkus's datasource. */
@Singleton
public class SharedStore {
  private final Optional<Postgres> postgres;

  SharedStore(FleetConfig config, Instance<AgroalDataSource> datasource) {
    postgres =
        config
            .databaseUrl()
            .map(
                url ->
                    new Postgres(
                        datasource.get(),
                        () -> datasource.get().flush(AgroalDataSource.FlushMode.GRACEFUL),
                        url));
  }

  /** Empty if each aggregator has a store of its own. */
  public Optional<Postgres> postgres() {
    return postgres;
  }
}
