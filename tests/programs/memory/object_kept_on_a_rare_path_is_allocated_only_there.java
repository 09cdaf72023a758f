class Main {
    static Score[] best;

    public static void main(String[] args) {
        best = new Score[2];
        int i = 0;
        while (i < 50) {
            consider(i * 7 % 23);
            remember(i * 5 % 29);
            i = i + 1;
        }
        System.out.println(best[0].points + " " + best[1].points);
    }

    static void consider(int points) {
        Score score = new Score();
        score.points = points;
        if (best[0] == null || score.points > best[0].points) best[0] = score;
    }

    // The object changes after it has been stored, so the store must see the same object.
    static void remember(int points) {
        Score score = new Score();
        score.points = points;
        if (best[1] == null || score.points > best[1].points) best[1] = score;
        score.points = score.points + 1;
    }
}

class Score {
    int points;
}
