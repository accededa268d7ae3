package org.egmon.cli.monitor;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Exit;
import org.egmon.analysis.study.FrameFilter;
import org.egmon.bedside.Bedside;
import org.egmon.bedside.MonitorPort;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.LookBack;
import org.egmon.bedside.archive.Room;
import org.egmon.bridge.wfdb.SignalExport;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.StreamRunner;
import org.egmon.stream.StudyTopology;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSettings;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.stream.feed.ArchiveNotice;
import org.egmon.stream.feed.Bookmark;
import org.egmon.stream.feed.DurableFeed;
import org.egmon.stream.feed.ResultArchive;
import org.egmon.stream.feed.ResultFeed;
import org.egmon.stream.feed.ResultListener;
import org.egmon.stream.metrics.Metrics;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A whole monitor. It starts its parts in order and closes them in reverse. */
public final class Monitor implements MonitorPort, AutoCloseable {
    private static final Duration READY_POLL = Duration.ofMillis(20);

    private final MonitorOptions options;
    private final Metrics metrics;
    private final Room room;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<ServiceException> failure = new CompletableFuture<>();
    private volatile BooleanSupplier ready = () -> false;
    private volatile @Nullable Cluster cluster;
    private volatile @Nullable Keeping keeping;
    private volatile @Nullable LookBack lookBack;
    private int port;
    private String bootstrap = "";

    /** Keeps all signal that its disk has room for. */
    public Monitor(MonitorOptions options) {
        this(options, Room.UNLIMITED);
    }

    /** Keeps signal while the archive is smaller than this; 0 keeps none. */
    public Monitor(MonitorOptions options, long keepBytes) {
        this.options = options;
        this.room = new Room(keepBytes, options.disk().minFreeBytes());
        this.metrics = new Metrics(options.web().maxChannelSeries(), System::currentTimeMillis);
    }

    /** Starts every part, or throws; the caller closes the monitor either way. The observer sees all results. */
    public synchronized void start(ResultListener observer) {
        MonitorOptions.Web web = options.web();
        MonitorOptions.Kafka kafka = options.kafka();
        DataFolder folder =
                own(new DataFolder(options.disk().folder(), options.disk().minFreeBytes()));
        folder.check();
        Ports.requireFree(web.host(), web.port(), "--port");
        Archive archive = new Archive(folder.archive());
        Keeping kept = new Keeping(archive, room, options.disk().folder());
        keeping = kept;
        LookBack past = new LookBack(archive, () -> new FrameFilter()::samplesMv);
        lookBack = past;
        kept.addGauges(metrics);
        Bedside bedside = own(Bedside.start(web.host(), web.port(), web.token(), this));
        port = bedside.port();
        bootstrap = kafka.bootstrap() == null ? embed(folder) : kafka.bootstrap();
        Map<String, Object> config = new HashMap<>(kafka.clientConfig());
        config.put("bootstrap.servers", bootstrap);
        Cluster connected = own(new Cluster(config));
        TopicSettings topics = TopicSetup.prepare(connected, kafka.partitions(), System.err::println);
        cluster = connected;
        Consumer<ServiceException> fatal =
                problem -> failure.complete(folder.shortage().orElse(problem));
        Bookmark bookmark = new Bookmark(connected, folder.archive().resolve("bookmark"));
        Map<TopicPartition, Long> keptTo = bookmark.read();
        ResultFeed.Known known = new ResultFeed.Known(
                keptTo, keptTo.isEmpty() ? List.of() : kept.restore(web.history(), bedside, metrics));
        ResultFeed feed = own(new ResultFeed(
                connected, web.history(), known, List.of(metrics, new BedsideListener(bedside), observer), fatal));
        known.latest().stream()
                .findAny()
                .flatMap(latest -> archive.run(latest.getStudy(), latest.getRunId()))
                .ifPresent(past::warmUp);
        StreamRunner.Instance instance = new StreamRunner.Instance(
                folder.instanceId(),
                folder.state(),
                Math.min(kafka.threads(), connected.partitions(Topics.FRAMES).size()));
        StreamRunner stream = own(new StreamRunner(
                connected, StudyTopology.build(options.settings(), connected, topics), instance, fatal));
        own(new DurableFeed(
                connected, bookmark, new ArchiveNotice(connected, folder.instanceId(), archive.folder()), kept));
        Watch watch = own(new Watch(connected, topics, folder, System.err::println, fatal));
        BooleanSupplier following =
                () -> stream.running() && feed.caughtUp() && watch.brokerAnswers() && !failure.isDone();
        ready = () -> following.getAsBoolean() && watch.stalledPartitions() == 0;
        metrics.gauge("egmon.ready", "1 while frames are being processed.", () -> ready() ? 1 : 0);
        metrics.gauge(
                "egmon.primary",
                "1 on the one monitor of a cluster whose study series are to be counted.",
                () -> stream.primary() ? 1 : 0);
        metrics.gauge(
                "egmon.stalled.partitions",
                "Partitions in which records wait and none is processed, on a monitor that is otherwise ready.",
                () -> following.getAsBoolean() ? watch.stalledPartitions() : 0);
        metrics.gauge("egmon.lag.frames", "Frames that are published and not yet analysed.", watch::waitingFrames);
        metrics.gauge(
                "egmon.disk.free.bytes",
                "Free space on the data folder's disk.",
                options.disk().folder().toFile()::getUsableSpace);
    }

    private String embed(DataFolder folder) {
        // Left alone, the broker ends the process without a word when it cannot write.
        Exit.Procedure stop = (status, message) -> {
            ServiceException cause = folder.shortage()
                    .orElse(new ServiceException("the embedded broker stopped; is the disk of " + folder.broker()
                            + " full or failing? --verbose shows its log"));
            System.err.println("egmon: " + cause.getMessage());
            Runtime.getRuntime().halt(1);
        };
        Exit.setHaltProcedure(stop);
        Exit.setExitProcedure(stop);
        int asked = options.kafka().embeddedPort();
        return own(EmbeddedBroker.start(folder.broker(), asked == 0 ? Ports.free() : asked, Map.of()))
                .bootstrap();
    }

    /** Returns once frames are being processed, or throws what prevents it. */
    public void awaitReady() {
        while (!ready()) {
            if (failure.isDone()) {
                throw failure.join();
            }
            LockSupport.parkNanos(READY_POLL.toNanos());
        }
    }

    /** Waits for a failure that the monitor cannot ride out. */
    public ServiceException awaitFailure() {
        return failure.join();
    }

    public String url() {
        String host = options.web().host();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/";
    }

    public String bootstrap() {
        return bootstrap;
    }

    @Override
    public String metrics() {
        return metrics.scrape();
    }

    @Override
    public boolean ready() {
        return ready.getAsBoolean();
    }

    @Override
    public void send(Command command) {
        connected().send(command);
    }

    @Override
    public void replay(String study, Consumer<Result> sink) {
        ResultArchive archive = new ResultArchive(connected());
        List<ResultArchive.Run> runs = archive.runs(study);
        archive.read(runs.get(runs.size() - 1), sink);
    }

    @Override
    public Optional<LookBack> lookBack() {
        return Optional.ofNullable(lookBack);
    }

    @Override
    public boolean writeSignal(Consumer<Consumer<Frame>> frames, Path folder) throws IOException {
        return SignalExport.write(frames::accept, folder) > 0;
    }

    @Override
    public MonitorStatus status() {
        Keeping kept = keeping;
        return new MonitorStatus(MonitorStatus.Mode.MONITOR, kept == null ? null : kept.storage(), null);
    }

    private Cluster connected() {
        Cluster now = cluster;
        if (now == null) {
            throw new ServiceException("the monitor is still starting");
        }
        return now;
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        ready = () -> false;
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Monitor.class).warn("A part did not close; the others still do", e);
            }
        }
    }
}
