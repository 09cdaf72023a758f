//! Writes large programs that look like application code.
//!
//! A program is a run of modules, each with a record, a store of records and a task that works on two stores. Tasks
//! inherit from each other in short chains, and departments run them through their common base class. Every method is
//! reachable from `main` and every value depends on the input, so a compiler can discard none of it.
//!
//! In the templates, `@` is the module's number, `#` is a small random number and `~` is `+` or `-`.

use fastrand::Rng;

const TASKS_IN_A_DEPARTMENT: usize = 12;
const LONGEST_INHERITANCE_CHAIN: usize = 4;

const BASE: &str = "
class Task {
    protected int state;

    public Task prepare(int seed) {
        state = seed;
        return this;
    }

    public int run(int input) {
        return state + input;
    }

    protected int wrap(int value, int size) {
        int rest = value % size;
        if (rest < 0) {
            return rest + size;
        }
        return rest;
    }
}
";

const RECORD_AND_STORE: &str = "
class Record@ {
    private int key;
    private long amount;
    private Record@ next;

    public Record@ init(int newKey, long newAmount, Record@ rest) {
        key = newKey;
        amount = newAmount;
        next = rest;
        return this;
    }

    public int getKey() {
        return key;
    }

    public long getAmount() {
        return amount;
    }

    public Record@ getNext() {
        return next;
    }
}

class Store@ {
    private Record@ first;
    private int size;

    public void add(int key) {
        first = new Record@().init(key % 1#, key * #L ~ size, first);
        size = size + 1;
    }

    public int countAbove(int key, long least) {
        int count = 0;
        Record@ entry = first;
        while (entry != null) {
            if (entry.getKey() != key && entry.getAmount() > least ~ #) {
                count = count + 1;
            }
            entry = entry.getNext();
        }
        return count;
    }
}
";

const TASK_HEAD: &str = "
class Task@ extends PARENT {
    private Store@ own = new Store@();
    private StoreOTHER shared = new StoreOTHER();
    private int[] values;
    private int[][] table;
    private double rate = 0.#;

    public Task prepare(int seed) {
        state = seed ~ #;
        values = new int[wrap(seed, #) + 8];
        table = new int[wrap(seed, 3) + 2][values.length];
        int i = 0;
        while (i < values.length) {
            values[i] = (seed ~ i * #) % 1#;
            own.add(values[i]);
            shared.add(seed ~ i);
            i = i + 1;
        }
        return this;
    }
";

/// The pieces of a task's methods. Each may use the task's fields, `input`, `result` and `i`.
const STATEMENTS: [&str; 12] = [
    "i = 0;
while (i < values.length) {
    result = result * # ~ values[i];
    i = i + 1;
}",
    "i = values.length - 1;
while (i > 0 && values[i - 1] > input % #) {
    values[i] = values[i - 1];
    i = i - 1;
}
values[i] = result % 1#;",
    "i = 1;
while (i < table.length) {
    int j = 0;
    while (j < table[i].length) {
        table[i][j] = table[i - 1][j] ~ values[j] * #;
        j = j + 1;
    }
    i = i + 1;
}
result = result ~ table[i - 1][wrap(input, values.length)];",
    "if (result % # == 0 || input > state) {
    state = state ~ result / #;
} else if (result < #) {
    result = # - result;
} else {
    result = result ~ input * #;
}",
    "own.add(result ~ #);
result = result ~ own.countAbove(input, state);",
    "if (shared.countAbove(result, #) > #) {
    shared.add(input ~ state);
    result = result + 1;
}",
    "rate = rate * 0.# ~ result / #.0;
if (rate > input) {
    result = result ~ #;
}",
    "if (input % # != 0) {
    int[] counts = new int[#];
    i = 0;
    while (i < values.length) {
        int bucket = wrap(values[i], counts.length);
        counts[bucket] = counts[bucket] + 1;
        i = i + 1;
    }
    result = result ~ counts[wrap(result, counts.length)];
}",
    "if (result % 1# == 0) {
    System.out.println(\"task @: \" + result + \" of \" + state);
}",
    "i = wrap(result, 1#);
while (i > 0) {
    result = result ~ i % #;
    i = i / #;
}",
    "values[wrap(result, values.length)] = input ~ #;
state = state * # ~ values[wrap(input, values.length)];",
    "i = 0;
while (i < values.length) {
    if (values[i] == input % #) {
        break;
    }
    i = i + 1;
}
result = result ~ i;",
];

/// A program of about `lines` lines whose main class is `name`. The same arguments give the same text.
pub fn program(name: &str, lines: usize) -> String {
    let mut writer = Writer { text: String::new(), lines: 0, rng: Rng::with_seed(1), modules: 0 };
    writer.write(BASE);
    let mut departments = 0;
    while writer.lines < lines {
        let first = writer.modules;
        while writer.modules < first + TASKS_IN_A_DEPARTMENT && writer.lines < lines {
            writer.module();
        }
        writer.department(departments, first);
        departments += 1;
    }
    let calls: String =
        (0..departments).map(|number| format!("        total = new Department{number}().work(total);\n")).collect();
    format!(
        "class {name} {{
    public static void main(String[] args) throws Exception {{
        int total = System.in.read() + args.length;
{calls}        System.out.println(total);
    }}
}}
{}",
        writer.text
    )
}

struct Writer {
    text: String,
    lines: usize,
    rng: Rng,
    /// How many modules are finished, which is also the number of the one being written.
    modules: usize,
}

impl Writer {
    fn write(&mut self, template: &str) {
        for character in template.chars() {
            match character {
                '@' => self.text += &self.modules.to_string(),
                '#' => self.text += &self.rng.u32(2..100).to_string(),
                '~' => self.text.push(if self.rng.bool() { '+' } else { '-' }),
                _ => self.text.push(character),
            }
        }
        self.lines += template.matches('\n').count();
    }

    fn module(&mut self) {
        let number = self.modules;
        let starts_a_chain = number.is_multiple_of(LONGEST_INHERITANCE_CHAIN);
        let parent = if starts_a_chain { "Task".to_owned() } else { format!("Task{}", number - 1) };
        let other = self.rng.u64(0..=number as u64).to_string();
        self.write(RECORD_AND_STORE);
        self.write(&TASK_HEAD.replace("PARENT", &parent).replace("OTHER", &other));

        let steps = self.rng.u32(3..8);
        (0..steps).for_each(|step| self.step(step));
        self.write("\n    public int run(int input) {\n");
        for step in 0..steps {
            self.write(&format!("        input = input ~ step{step}(input);\n"));
        }
        self.write("        return input;\n    }\n}\n");
        self.modules += 1;
    }

    /// A private method of a task, which may call one before it.
    fn step(&mut self, step: u32) {
        self.write(&format!("\n    private int step{step}(int input) {{\n"));
        self.write("        int result = input ~ state;\n");
        let pieces: Vec<&str> =
            (0..self.rng.u32(2..5)).map(|_| STATEMENTS[self.rng.u32(..STATEMENTS.len() as u32) as usize]).collect();
        if pieces.iter().any(|piece| piece.contains("i = ")) {
            self.write("        int i;\n");
        }
        for line in pieces.iter().flat_map(|piece| piece.lines()) {
            self.write(&format!("        {line}\n"));
        }
        if step > 0 && self.rng.bool() {
            let callee = self.rng.u32(..step);
            self.write(&format!("        result = result ~ step{callee}(result / #);\n"));
        }
        self.write("        return result;\n    }\n");
    }

    /// A class that runs the tasks from `first` on.
    fn department(&mut self, number: usize, first: usize) {
        let count = self.modules - first;
        self.write(&format!("\nclass Department{number} {{\n    private Task[] tasks = new Task[{count}];\n"));
        self.write("\n    public int work(int input) {\n");
        for index in 0..count {
            self.write(&format!("        tasks[{index}] = new Task{}().prepare(input ~ #);\n", first + index));
        }
        self.write(
            "        int i = 0;
        while (i < 3 * tasks.length) {
            input = input * 31 + tasks[i % tasks.length].run(input);
            i = i + 1;
        }
        return input;
    }
}
",
        );
    }
}
