// Sends an order to binfleet through Kafka, and prints its answer.
// Usage: node send-order.mjs BROKER ORDER.json
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Kafka, logLevel } from 'kafkajs';

const [broker = 'localhost:9092', file = 'order.json'] = process.argv.slice(2);
const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.ERROR });
const id = randomUUID();

const producer = kafka.producer();
await producer.connect();
await producer.send({ topic: 'binfleet.orders', messages: [{ key: id, headers: { ce_id: id }, value: readFileSync(file) }] });
await producer.disconnect();

// A service would keep one group, and go on where it stopped.
const consumer = kafka.consumer({ groupId: `example-${id}`, maxWaitTimeInMs: 200 });
await consumer.subscribe({ topic: 'binfleet.plans', fromBeginning: true });
/** @type {import('kafkajs').KafkaMessage} */
const message = await new Promise((found, failed) => consumer.run({
  eachMessage: async ({ message }) => { if (String(message.key) === id) found(message); },
}).catch(failed));
await consumer.disconnect();

const answer = JSON.parse(String(message.value));
if (String(message.headers?.ce_type) === 'io.binfleet.order.refused') {
  console.log(`refused: ${answer.detail}`);
} else {
  console.log(`${answer.title} is ${answer.state}`);
  for (const result of answer.results ?? []) console.log(`${result.instance}: ${result.binsUsed} sheets, ${result.status}`);
}
