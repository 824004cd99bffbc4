namespace DslMesh;

/// <summary>The positions of a list, sorted by a small whole key in linear time.</summary>
internal sealed class Buckets
{
    private readonly int[] starts;
    private readonly int[] positions;

    public Buckets(ReadOnlySpan<int> keys, int keyCount)
    {
        starts = new int[keyCount + 2];
        positions = LargeArray.Uninitialized<int>(keys.Length);
        foreach (int key in keys)
        {
            starts[key + 2]++;
        }

        for (int key = 2; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        for (int position = 0; position < keys.Length; position++)
        {
            positions[starts[keys[position] + 1]++] = position;
        }
    }

    /// <summary>The positions that have a key, in rising order.</summary>
    public ReadOnlySpan<int> this[int key] => positions.AsSpan(starts[key], starts[key + 1] - starts[key]);
}
