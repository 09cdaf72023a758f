import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.*;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.*;

/**
 * Compiles and runs the programs that arrive on standard input, each in its own class loader.
 *
 * <p>A request is a time limit in milliseconds (0 to compile only) and a text. An answer is three texts: a kind, the
 * output and a detail. A text is its length and its UTF-8.
 */
public class Oracle {
    private static final int OUTPUT_LIMIT = 1 << 20;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);
    private static final List<String> OPTIONS =
            List.of("-g", "-proc:none", "-nowarn", "-implicit:none", "--limit-modules", "java.base");

    public static void main(String[] args) throws Exception {
        var requests = new DataInputStream(System.in);
        var answers = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        while (true) {
            int limit;
            try {
                limit = requests.readInt();
            } catch (EOFException end) {
                return;
            }
            String source = new String(requests.readNBytes(requests.readInt()), StandardCharsets.UTF_8);
            for (String text : answer(source, limit)) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                answers.writeInt(bytes.length);
                answers.write(bytes);
            }
            answers.flush();
        }
    }

    private static List<String> answer(String source, int limit) throws Exception {
        var classes = new HashMap<String, ByteArrayOutputStream>();
        // The patterns mark each double that they join to a string.
        String error = compile(limit == 0 ? source : source.replace("/*double*/", "Oracle.text"), classes);
        if (error != null) return List.of("rejected", "", error);
        if (limit == 0) return List.of("accepted", "", "");
        var loader = new ClassLoader() {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) throw new ClassNotFoundException(name);
                byte[] bytes = classes.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        try {
            return run(loader.loadClass("Main").getMethod("main", String[].class), limit);
        } catch (ClassNotFoundException | NoSuchMethodException missing) {
            return List.of("rejected", "", missing.toString());
        }
    }

    /** Returns the first error, or null. */
    private static String compile(String source, Map<String, ByteArrayOutputStream> classes) {
        var file = new SimpleJavaFileObject(URI.create("memory:///Main.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
                return source;
            }

            /** To mjc a file's name is free, even if a class is public. */
            @Override
            public boolean isNameCompatible(String name, Kind kind) {
                return !name.endsWith("-info");
            }
        };
        var files = new ForwardingJavaFileManager<JavaFileManager>(FILES) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///Output.class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, key -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        if (JAVAC.getTask(null, files, diagnostics, OPTIONS, null, List.of(file)).call()) return null;
        return diagnostics.getDiagnostics().stream()
                .filter(it -> it.getKind() == Diagnostic.Kind.ERROR)
                .map(it -> it.getCode() + " at line " + it.getLineNumber() + ": " + it.getMessage(Locale.ROOT))
                .findFirst()
                .orElse("javac failed");
    }

    private static List<String> run(Method main, int limit) throws InterruptedException {
        var output = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes, int start, int length) {
                if (size() > OUTPUT_LIMIT) throw new Error("too much output");
                super.write(bytes, start, length);
            }
        };
        System.setOut(new PrintStream(output, false, StandardCharsets.UTF_8) {
            @Override
            public void print(double value) {
                print(text(value));
            }

            @Override
            public void println(double value) {
                println(text(value));
            }
        });
        var thrown = new Throwable[1];
        Runnable program = () -> {
            try {
                main.setAccessible(true);
                main.invoke(null, (Object) new String[0]);
            } catch (InvocationTargetException wrapper) {
                thrown[0] = wrapper.getCause();
            } catch (Throwable other) {
                thrown[0] = new Error(other);
            }
        };
        var thread = new Thread(null, program, "program", 8 << 20);
        thread.setDaemon(true);
        thread.start();
        thread.join(limit);
        if (thread.isAlive()) {
            stop(thread);
            return List.of("excessive", "", "too much time");
        }
        if (thrown[0] instanceof Error) return List.of("excessive", "", thrown[0].toString());
        String exception = thrown[0] == null
                ? ""
                : "Exception in thread \"main\" " + thrown[0] + "\n\tat " + thrown[0].getStackTrace()[0];
        return List.of("accepted", output.toString(StandardCharsets.UTF_8), exception);
    }

    /** From JDK 20 on a thread cannot be stopped, so the JVM ends and the caller starts another. */
    private static void stop(Thread thread) {
        try {
            Thread.class.getMethod("stop").invoke(thread);
            thread.join();
        } catch (ReflectiveOperationException | InterruptedException unsupported) {
            Runtime.getRuntime().halt(1);
        }
    }

    /** Double.toString as JDK 19 defines it: the closest of the shortest decimals, of two digits or more. */
    public static String text(double value) {
        if (Runtime.version().feature() >= 19 || value == 0 || !Double.isFinite(value)) return Double.toString(value);
        if (value < 0) return "-" + text(-value);
        var exact = new BigDecimal(value);
        for (int digits = 2; ; digits++) {
            for (var mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP, RoundingMode.DOWN)) {
                BigDecimal decimal = exact.round(new MathContext(digits, mode)).stripTrailingZeros();
                if (Double.parseDouble(decimal.toString()) != value) continue;
                int exponent = decimal.precision() - decimal.scale() - 1;
                boolean isPlain = exponent >= -3 && exponent < 7;
                String text = (isPlain ? decimal : decimal.scaleByPowerOfTen(-exponent)).toPlainString();
                return text + (text.contains(".") ? "" : ".0") + (isPlain ? "" : "E" + exponent);
            }
        }
    }
}
