// Cellular automata on a flat array whose edges wrap around, with getters for every cell and the rule in a subclass.
class Automaton {
    public static void main(String[] args) {
        int rounds = 12;
        Simulation simulation = new Simulation();
        simulation.init(160, 120);
        Rule[] rules = new Rule[3];
        rules[0] = new BriansBrain();
        rules[1] = new Cyclic();
        rules[2] = new Majority();

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            int i = 0;
            while (i < rules.length) {
                simulation.start(rules[i]);
                simulation.run(40);
                checksum = checksum * 31 + simulation.getGrid().hash() + simulation.getChanges();
                i = i + 1;
            }
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Grid {
    private int width;
    private int height;
    private int[] cells;

    public Grid init(int columns, int rows) {
        width = columns;
        height = rows;
        cells = new int[columns * rows];
        return this;
    }

    public int getWidth() { return width; }
    public int getHeight() { return height; }

    private int wrap(int value, int size) { return (value + size) % size; }
    private int indexOf(int x, int y) { return wrap(y, getHeight()) * getWidth() + wrap(x, getWidth()); }

    public int get(int x, int y) { return cells[indexOf(x, y)]; }
    public void set(int x, int y, int state) { cells[indexOf(x, y)] = state; }

    // How many of the eight cells around (x, y) are in the given state.
    public int countAround(int x, int y, int state) {
        int count = 0;
        int dy = -1;
        while (dy <= 1) {
            int dx = -1;
            while (dx <= 1) {
                if ((dx != 0 || dy != 0) && get(x + dx, y + dy) == state) {
                    count = count + 1;
                }
                dx = dx + 1;
            }
            dy = dy + 1;
        }
        return count;
    }

    public int hash() {
        int hash = 0;
        int i = 0;
        while (i < cells.length) {
            hash = hash * 7 + cells[i];
            i = i + 1;
        }
        return hash;
    }
}

class Rule {
    public int getStates() { return 2; }
    public int next(Grid grid, int x, int y) { return grid.get(x, y); }
}

// A resting cell (0) fires (1) beside exactly two firing cells, and then needs a step to recover (2).
class BriansBrain extends Rule {
    public int getStates() { return 3; }

    public int next(Grid grid, int x, int y) {
        int state = grid.get(x, y);
        if (state != 0) {
            return (state + 1) % getStates();
        }
        if (grid.countAround(x, y, 1) == 2) {
            return 1;
        }
        return 0;
    }
}

// Each state is eaten by the one after it.
class Cyclic extends Rule {
    public int getStates() { return 4; }

    public int next(Grid grid, int x, int y) {
        int state = grid.get(x, y);
        int successor = (state + 1) % getStates();
        if (grid.countAround(x, y, successor) >= 2) {
            return successor;
        }
        return state;
    }
}

// A vote in which the narrowest results are reversed, which keeps the borders moving.
class Majority extends Rule {
    public int next(Grid grid, int x, int y) {
        int votes = grid.countAround(x, y, 1) + grid.get(x, y);
        if (votes == 4 || votes > 5) {
            return 1;
        }
        return 0;
    }
}

class Simulation {
    private Grid current;
    private Grid spare;
    private Rule rule;
    private int changes;
    private int seed = 4242;

    public void init(int width, int height) {
        current = new Grid().init(width, height);
        spare = new Grid().init(width, height);
    }

    public Grid getGrid() { return current; }
    public int getChanges() { return changes; }

    private int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed / 65536 + 32768) % bound;
    }

    public void start(Rule newRule) {
        rule = newRule;
        changes = 0;
        int y = 0;
        while (y < current.getHeight()) {
            int x = 0;
            while (x < current.getWidth()) {
                current.set(x, y, random(rule.getStates()));
                x = x + 1;
            }
            y = y + 1;
        }
    }

    public void run(int steps) {
        while (steps > 0) {
            step();
            steps = steps - 1;
        }
    }

    private void update(int x, int y) {
        int state = rule.next(current, x, y);
        if (state != current.get(x, y)) {
            changes = changes + 1;
        }
        spare.set(x, y, state);
    }

    private void step() {
        int y = 0;
        while (y < current.getHeight()) {
            int x = 0;
            while (x < current.getWidth()) {
                update(x, y);
                x = x + 1;
            }
            y = y + 1;
        }
        Grid old = current;
        current = spare;
        spare = old;
    }
}
