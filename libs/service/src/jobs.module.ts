import { BullModule } from '@nestjs/bullmq';
import { Injectable, Module, type OnApplicationShutdown } from '@nestjs/common';
import { Bus, connectRedis, type RedisClient } from '@winch-twin/bus';

@Injectable()
class JobConnection implements OnApplicationShutdown {
  readonly redis: RedisClient;

  constructor({ url }: Bus) {
    this.redis = connectRedis(url, 'patient');
  }

  onApplicationShutdown(): void {
    this.redis.disconnect();
  }
}

@Module({ providers: [JobConnection], exports: [JobConnection] })
class JobConnectionModule {}

/** Import this beside `BullModule.registerQueue`. BullMQ would keep finished jobs for ever without these limits. */
@Module({
  imports: [
    BullModule.forRootAsync({
      imports: [JobConnectionModule],
      inject: [JobConnection],
      useFactory: ({ redis }: JobConnection) => ({
        connection: redis,
        prefix: 'wt:{jobs}',
        defaultJobOptions: { removeOnComplete: { count: 1000 }, removeOnFail: { count: 1000 } },
      }),
    }),
  ],
})
export class JobsModule {}
