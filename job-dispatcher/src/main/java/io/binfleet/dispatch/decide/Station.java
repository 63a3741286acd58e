package io.binfleet.dispatch.decide;

import java.util.List;

/**
 * One worker in a consumer group, or all the workers that share a lane.
 *
 * @param inboxes where its jobs are sent
 * @param reads all the partitions of the lane that it reads
 * @param rivals those of all the lanes whose jobs take the same slots
 * @param inHand how many of the lane's jobs it wants at a time
 */
record Station(List<Inbox> inboxes, List<Inbox> reads, List<Inbox> rivals, int slots, int inHand) {}
