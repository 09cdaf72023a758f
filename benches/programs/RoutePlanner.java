// One long-lived object among much garbage: each search of a maze drops its queue and its marks, and may store a route.
// A table keeps the longest route for each of a few couriers, so the live data does not grow.
class RoutePlanner {
    public static void main(String[] args) {
        int rounds = 12000;
        Planner planner = new Planner();
        planner.init(80);

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            planner.plan(round % 32);
            checksum = checksum * 31 + planner.summary();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Route {
    int length;
    int turns;
}

class Step {
    int cell;
    Step cameFrom;
    Step nextInQueue;
}

class Planner {
    private int side;
    private boolean[] wall;
    private Route[] routes = new Route[32];
    private int seed = 1961;

    private int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed / 65536 + 32768) % bound;
    }

    // A square maze with a wall all around it.
    public void init(int size) {
        side = size;
        wall = new boolean[side * side];
        int cell = 0;
        while (cell < wall.length) {
            int x = cell % side, y = cell / side;
            wall[cell] = x == 0 || y == 0 || x == side - 1 || y == side - 1 || random(5) == 0;
            cell = cell + 1;
        }
    }

    private int openCell() {
        int cell = random(wall.length);
        while (wall[cell]) {
            cell = random(wall.length);
        }
        return cell;
    }

    // Queues the cell if it is new, and returns the queue's last step.
    private Step visit(int cell, Step from, Step last, boolean[] seen) {
        if (wall[cell] || seen[cell]) {
            return last;
        }
        seen[cell] = true;
        Step step = new Step();
        step.cell = cell;
        step.cameFrom = from;
        last.nextInQueue = step;
        return step;
    }

    // A breadth-first search between two random cells.
    public void plan(int courier) {
        boolean[] seen = new boolean[wall.length];
        Step step = new Step();
        step.cell = openCell();
        seen[step.cell] = true;
        int goal = openCell();
        Step last = step;
        while (step != null && step.cell != goal) {
            last = visit(step.cell - 1, step, last, seen);
            last = visit(step.cell + 1, step, last, seen);
            last = visit(step.cell - side, step, last, seen);
            last = visit(step.cell + side, step, last, seen);
            step = step.nextInQueue;
        }

        Route route = new Route();
        int heading = 0;
        while (step != null && step.cameFrom != null) {
            if (step.cell - step.cameFrom.cell != heading) {
                heading = step.cell - step.cameFrom.cell;
                route.turns = route.turns + 1;
            }
            route.length = route.length + 1;
            step = step.cameFrom;
        }
        if (routes[courier] == null || route.length > routes[courier].length) {
            routes[courier] = route;
        }
    }

    public int summary() {
        int total = 0;
        int i = 0;
        while (i < routes.length) {
            if (routes[i] != null) {
                total = total + routes[i].length + 3 * routes[i].turns;
            }
            i = i + 1;
        }
        return total;
    }
}
