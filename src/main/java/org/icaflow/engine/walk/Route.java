package org.icaflow.engine.walk;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.ThreadPoolProfileBuilder;
import org.apache.camel.component.direct.DirectComponent;
import org.apache.camel.dsl.yaml.YamlRoutesBuilderLoader;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.ThreadPoolProfile;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.ResourceHelper;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Catalog;
import org.icaflow.engine.Fanout;
import org.icaflow.engine.Ref;
import org.icaflow.engine.Stage;
import org.jspecify.annotations.Nullable;

/** A Camel YAML route file, started and ready to be walked from {@code direct:start}. */
public final class Route implements AutoCloseable {
    private static final int SECONDS_TO_STOP = 1;

    private final String name;
    private final Catalog catalog;
    private final DefaultCamelContext camel = new DefaultCamelContext(false);
    private final ExecutorService routing = Executors.newSingleThreadExecutor(task -> {
        Thread daemon = new Thread(task, "icaflow-routing");
        daemon.setDaemon(true);
        return daemon;
    });
    private final ProducerTemplate sender;
    private final RouteText text;

    /** That of the walk under way. A route is walked once at a time. */
    private volatile Consumer<String> log = line -> {};

    /** @param name what messages call the route */
    public Route(String name, String yaml, Catalog catalog) {
        this.name = name;
        this.catalog = catalog;
        text = new RouteText(name, yaml, catalog);
        try (YamlRoutesBuilderLoader loader = new YamlRoutesBuilderLoader()) {
            configure();
            loader.setCamelContext(camel);
            camel.addRoutes(loader.loadRoutesBuilder(ResourceHelper.fromString("route.yaml", text.checked())));

            camel.start();
        } catch (Exception e) {
            close();
            throw refusal(e);
        }
        sender = camel.createProducerTemplate();
    }

    /** Whether a step of the route sends to the stage. */
    public boolean names(String stage) {
        return text.stages().contains(stage);
    }

    private void configure() {
        camel.disableJMX();
        camel.setStreamCaching(false);
        camel.setApplicationContextClassLoader(Route.class.getClassLoader());
        // Only a run that gave up has units under way when its route closes, and those never end.
        camel.getShutdownStrategy().setTimeout(SECONDS_TO_STOP);
        // Splits only hand units to the workers, so one thread each is enough. Without a queue the caller would run
        // each branch on top of the last, and a thousand permutations would overflow its stack.
        ThreadPoolProfile profile = new ThreadPoolProfileBuilder("splits")
                .poolSize(1)
                .maxPoolSize(1)
                .maxQueueSize(Integer.MAX_VALUE)
                .build();
        camel.getExecutorServiceManager().setDefaultThreadPoolProfile(profile);

        DirectComponent direct = new DirectComponent();
        direct.setBlock(false);
        camel.addComponent("direct", direct);
        camel.addComponent("stage", new StepComponent(this::stage, routing));
        camel.addComponent("branch", new StepComponent(this::branch, routing));
        camel.addComponent("publish", new StepComponent(this::publish, routing));
        camel.getRegistry().bind(Gather.NAME, new Gather());
        camel.getRegistry().bind("route-log", new RouteLog(line -> log.accept(line)));
        for (Fanout fanout : catalog.fanouts()) {
            camel.getRegistry().bind(fanout.name(), new ExpressionAdapter() {
                @Override
                public Object evaluate(Exchange exchange) {
                    Message message = messageOf(exchange);
                    return message.walk().split(fanout, message);
                }
            });
        }
    }

    private StepComponent.Action stage(String stageName, int place) {
        Stage<?, ?> stage = catalog.stage(stageName);
        return message -> message.walk().call(stage, message, text.place(place));
    }

    private StepComponent.Action branch(String fanoutName, int place) {
        Fanout fanout = catalog.fanout(fanoutName);
        return message -> {
            List<Message> taken = message.walk().split(fanout, message);
            BadInputException.require(
                    taken.size() < 2, text.place(place).problem("'" + fanoutName + "' needs a split, not branch:"));
            return CompletableFuture.completedFuture(taken.isEmpty() ? message.close() : taken.get(0));
        };
    }

    private StepComponent.Action publish(String publisher, int place) {
        return message ->
                CompletableFuture.completedFuture(message.walk().publish(publisher, message, text.place(place)));
    }

    /**
     * Returns when every unit has ended.
     *
     * @param model a walk that this one is only compared with, or null
     */
    Walk walk(Start start, Resolver resolver, Predicate<String> wanted, @Nullable Walk model) {
        Walk walk = new Walk(catalog, resolver, wanted, model);
        log = resolver::log;
        Message first = new Message(walk, start.scope(), "", Made.NOTHING, false)
                .plus(start.givens().stream().map(Ref::of).toList());
        Exchange ended =
                sender.send(RouteText.START, exchange -> exchange.getMessage().setBody(first));
        Throwable failure = ended.getException();
        if (failure != null) {
            throw unwrapped(failure);
        }
        BadInputException.throwIfAny(walk.problems());
        walk.end(messageOf(ended));
        return walk;
    }

    static Message messageOf(Exchange exchange) {
        return (Message) Objects.requireNonNull(exchange.getMessage().getBody());
    }

    private RuntimeException unwrapped(Throwable failure) {
        boolean wrapper = failure instanceof CompletionException || failure instanceof CamelExchangeException;
        if (wrapper && failure.getCause() != null) {
            return unwrapped(failure.getCause());
        } else if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException thrown && !(failure instanceof NoSuchBeanException)
                ? thrown
                : refusal(failure);
    }

    private BadInputException refusal(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        String what = String.valueOf(root.getMessage()).replaceAll("\\s+", " ").replaceAll("\\. Exchange\\[.*", "");
        if (root instanceof BadInputException) {
            return new BadInputException(name + ": " + what, failure);
        }
        return new BadInputException(
                name + " is not a working route: " + what + ". Compare it with a shipped route.", failure);
    }

    @Override
    public void close() {
        camel.stop();
        routing.shutdown();
    }
}
