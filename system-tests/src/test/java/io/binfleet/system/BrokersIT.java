package io.binfleet.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fleet on clusters that differ from the embedded broker. */
@Tag("slow")
class BrokersIT {
  static void setShareGroups(Admin admin, boolean on) throws Exception {
    FeatureUpdate update =
        on
            ? new FeatureUpdate((short) 1, FeatureUpdate.UpgradeType.UPGRADE)
            : new FeatureUpdate((short) 0, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE);
    admin.updateFeatures(Map.of("share.version", update), new UpdateFeaturesOptions()).all().get();
  }

  @Test
  void jobsAreSolvedWithoutShareGroupsAndNoneIsLostWhenTheyComeOrGo() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("no-share-groups")) {
      Admin admin = fleet.admin();
      setShareGroups(admin, false);
      Node worker = fleet.start(Fleet.EVOLUTION, "BINFLEET_JOBS=1");
      Api api = fleet.front();
      byte[] file = Checkout.generate(10, 200, 30);
      Expected expected = Expected.of(file, "lns");
      expected.check(api.results(api.submit("timeLimit=20ms", file)));
      worker.api().awaitReady();
      assertThat(worker.log()).contains("consumer groups", "share.version");
      for (boolean on : new boolean[] {true, false}) {
        String before = api.submit("timeLimit=300ms", file);
        setShareGroups(admin, on);
        String during = api.submit("timeLimit=20ms", file);
        expected.check(api.results(before));
        expected.check(api.results(during));
        expected.check(api.results(api.submit("timeLimit=20ms", file)));
        assertThat(worker.log()).contains("through share groups");
      }
    }
  }

  @Test
  void topicsTakeTheReplicationOfTheCluster() throws Exception {
    try (Fleet fleet = Fleet.onStockBrokers("three", StockBrokers.NEWEST, 3)) {
      fleet.start(Fleet.HEURISTIC).api().awaitReady();
      Admin admin = fleet.admin();
      assertThat(admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get())
          .containsKey("binfleet.results")
          .allSatisfy((name, topic) -> assertThat(topic.partitions().get(0).replicas()).hasSize(3));
    }
  }

  @Test
  void anUnsuitableClusterFailsReadinessWithTheCauseAndTheRemedy() throws Exception {
    try (Fleet fleet = Fleet.onOwnBroker("unsuitable", "transaction.max.timeout.ms=20000")) {
      fleet
          .start(Fleet.HEURISTIC, "BINFLEET_TOPIC_PREFIX=three", "BINFLEET_REPLICATION=3")
          .api()
          .awaitTrouble("BINFLEET_REPLICATION");
      Node loader = fleet.start(Fleet.LOADER);
      loader.api().awaitTrouble("KAFKA_TRANSACTION_TIMEOUT_MS");
      assertThat(loader.api().post("", Checkout.generate(1, 20, 1)).body())
          .contains("KAFKA_TRANSACTION_TIMEOUT_MS");
    }
    try (Fleet fleet = Fleet.onOwnBroker("too-few", "offsets.topic.replication.factor=3")) {
      fleet.start(Fleet.HEURISTIC).api().awaitTrouble("offsets.topic.replication.factor");
    }
  }

  @Test
  @Tag("campaign")
  void aMissingRightFailsReadinessByNameUntilItIsGranted() throws Exception {
    try (Fleet fleet =
        Fleet.onOwnBroker(
            "rights",
            "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "allow.everyone.if.no.acl.found=true")) {
      Admin admin = fleet.admin();
      record Right(ResourceType type, AclOperation operation, String words) {}
      for (Right right :
          List.of(
              new Right(ResourceType.TOPIC, AclOperation.WRITE, "Write on the topic"),
              new Right(ResourceType.GROUP, AclOperation.READ, "Read on the group"),
              new Right(ResourceType.GROUP, AclOperation.ALTER_CONFIGS, "AlterConfigs"),
              new Right(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE, "transactional id"))) {
        ResourcePattern all = new ResourcePattern(right.type(), "binfleet.", PatternType.PREFIXED);
        AclBinding denial = binding(all, right.operation(), AclPermissionType.DENY);
        admin
            .createAcls(List.of(binding(all, AclOperation.ALL, AclPermissionType.ALLOW), denial))
            .all()
            .get();
        try (Node loader = fleet.start(Fleet.LOADER)) {
          loader.api().awaitTrouble(right.words(), "grant");
          assertThat(loader.log()).contains(right.words());
          admin.deleteAcls(List.of(denial.toFilter())).all().get();
          loader.api().awaitReady();
        }
      }
    }
  }

  static AclBinding binding(
      ResourcePattern pattern, AclOperation operation, AclPermissionType permission) {
    return new AclBinding(
        pattern, new AccessControlEntry("User:ANONYMOUS", "*", operation, permission));
  }
}
