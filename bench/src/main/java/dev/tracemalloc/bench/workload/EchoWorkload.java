package dev.tracemalloc.bench.workload;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Sends 2,000 messages of 256 bytes through a Netty echo server on loopback, one at a time. Client
 * and server share one event loop, so that waking threads does not hide the cost of the buffers.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A void promise has nothing to wait for.
final class EchoWorkload implements Workload {
  private static final int MESSAGES = 2_000;
  private static final byte[] MESSAGE = new byte[256];

  private final BlockingQueue<Long> totals = new LinkedBlockingQueue<>();
  private final Channel client;

  EchoWorkload() {
    EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    Channel server =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(new Echo())
            .bind(InetAddress.getLoopbackAddress(), 0)
            .syncUninterruptibly()
            .channel();
    client =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .handler(new Caller())
            .connect(server.localAddress())
            .syncUninterruptibly()
            .channel();
  }

  @Override
  public long iterate() throws InterruptedException {
    client.eventLoop().execute(this::send);
    return totals.take();
  }

  private void send() {
    client.writeAndFlush(
        client.alloc().directBuffer(MESSAGE.length).writeBytes(MESSAGE), client.voidPromise());
  }

  @ChannelHandler.Sharable
  private static final class Echo extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      context.writeAndFlush(message, context.voidPromise());
    }
  }

  private final class Caller extends ChannelInboundHandlerAdapter {
    private long received;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf answer = (ByteBuf) message;
      received += answer.readableBytes();
      answer.release();
      if (received == (long) MESSAGES * MESSAGE.length) {
        totals.add(received);
        received = 0;
      } else if (received % MESSAGE.length == 0) {
        send();
      }
    }
  }
}
